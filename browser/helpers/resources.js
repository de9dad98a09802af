// The helper for `using`.
import { method, requireObject } from './values.js'

/** Engines and polyfills that lack these symbols find each other through the registry. */
function disposeKey(name) {
  return Symbol[name] || Symbol.for('Symbol.' + name)
}

function suppress(error, suppressed) {
  if (typeof SuppressedError === 'function') return new SuppressedError(error, suppressed)
  var both = new Error('An error was suppressed during disposal')
  both.name = 'SuppressedError'
  both.error = error
  both.suppressed = suppressed
  return both
}

/**
 * One block's resources. Its methods have short names because every such block spells them out.
 * @needs Symbol Symbol.for Symbol.dispose Symbol.asyncDispose SuppressedError
 */
export function resources() {
  var stack = []
  var failure, owesAwait, hasAwaited
  return {
    v: undefined,
    /** Uses a value. */
    u: function (value, awaits) {
      if (value === undefined || value === null) {
        if (awaits) stack.push({ awaits: true })
        return value
      }
      requireObject(value, 'A resource')
      var disposeAsync = awaits && method(value, disposeKey('asyncDispose'))
      var dispose = disposeAsync || method(value, disposeKey('dispose'))
      if (!dispose) throw new TypeError('The resource is not disposable')
      stack.push({ value: value, dispose: dispose, awaits: awaits, hasResult: !!disposeAsync })
      return value
    },
    /** Keeps an error until all is disposed of. */
    e: function (error) {
      failure = [failure ? suppress(error, failure[0]) : error]
    },
    /** Disposes of resources until there is something to await, which it puts in `v`. */
    n: function () {
      this.v = undefined
      while (stack.length && !(owesAwait && !hasAwaited && !stack[stack.length - 1].awaits)) {
        var resource = stack.pop()
        if (!resource.dispose) {
          owesAwait = true
          continue
        }
        try {
          var result = resource.dispose.call(resource.value)
          if (resource.hasResult) this.v = result
          if (resource.awaits) return (hasAwaited = true)
        } catch (error) {
          this.e(error)
        }
      }
      var owed = owesAwait && !hasAwaited
      owesAwait = false
      return owed
    },
    /** Disposes of what is left, and throws the kept error. */
    d: function () {
      this.n()
      if (failure) throw failure[0]
    },
  }
}
