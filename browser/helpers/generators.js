// Runs the state machines that generators become. `Generators.java` describes their form.
import { getIterator } from './iteration.js'
import { setPrototype } from './objects.js'
import { hide, isObject, method, requireObject, symbol } from './values.js'

var NEXT = 0

var THROW = 1

var RETURN = 2

var JUMP = 3

export function verbOf(how) {
  return how === NEXT ? 'next' : how === THROW ? 'throw' : 'return'
}

/** Gives the function that resumes a machine, with one of NEXT, THROW and RETURN and a value. */
export function machine(body, tries) {
  var state = 0
  var running = false
  var finished = false
  var afterFinally = {}
  var delegate, delegateNext

  /** Moves to the handler that must see a throw, return or jump first, if there is one. */
  function intercept(how, value) {
    for (var i = tries ? tries.length - 4 : -1; i >= 0; i -= 4) {
      var start = tries[i], onError = tries[i + 1], cleanUp = tries[i + 2]
      if (state < start || state >= tries[i + 3]) continue
      if (how === THROW && state < onError) return (state = onError)
      if (state < cleanUp && !(how === JUMP && value >= start && value < cleanUp)) {
        afterFinally[cleanUp] = [how, value]
        return (state = cleanUp)
      }
    }
  }

  function askDelegate(how, value) {
    var ask = how === NEXT ? delegateNext : method(delegate, verbOf(how))
    if (ask || how === NEXT) return requireObject(ask.call(delegate, value), 'The iterator result')
    if (how === RETURN) return { done: true, value: value }
    var close = method(delegate, 'return')
    if (close) requireObject(close.call(delegate), 'The iterator result')
    throw new TypeError('The iterator has no throw method')
  }

  function run(how, value) {
    for (;;) {
      if (!delegate && how !== NEXT) {
        if (how === JUMP && !intercept(how, value)) state = value
        else if (how !== JUMP && (finished || !intercept(how, value))) break
        how = NEXT
      }
      try {
        if (delegate) {
          var result = askDelegate(how, value)
          if (!result.done) return result
          value = result.value
          how = how === RETURN ? RETURN : NEXT
          delegate = undefined
          continue
        }
        var order = finished ? undefined : body(state, value)
        if (typeof order === 'number') {
          how = order < 0 ? afterFinally[-order][0] : JUMP
          value = order < 0 ? afterFinally[-order][1] : order
        } else if (!order || order.length === 1) {
          how = RETURN
          value = order && order[0]
        } else {
          state = order[0]
          if (!order[2]) return { value: order[1], done: false }
          delegate = getIterator(order[1])
          delegateNext = delegate.next
          value = undefined
        }
      } catch (error) {
        delegate = undefined
        how = THROW
        value = error
      }
    }
    finished = true
    if (how === THROW) throw value
    return { value: value, done: true }
  }

  return function (how, value) {
    if (running) throw new TypeError('Generator is already running')
    running = true
    try {
      return run(how, value)
    } finally {
      running = false
    }
  }
}

/** The prototype of generators or async generators, whose methods call `resume` on the object's hidden state. */
export function makePrototype(parent, tag, iteratorName, resume) {
  var prototype = Object.create(parent)
  ;[NEXT, THROW, RETURN].forEach(function (how) {
    hide(prototype, verbOf(how), function (value) {
      return resume(isObject(this) && this.__resume, how, value)
    })
  })
  if (!parent[symbol(iteratorName)]) hide(prototype, symbol(iteratorName), function () { return this })
  return Object.defineProperty(prototype, symbol('toStringTag'), { value: tag, configurable: true })
}

/** An object that inherits from `owner.prototype`, as the result of a generator function does. */
export function instantiate(prototype, owner, resume) {
  var own = owner && owner.prototype
  if (isObject(own) && Object.getPrototypeOf(own) === Object.prototype && own.constructor === owner) {
    delete own.constructor
    setPrototype(own, prototype)
  }
  return hide(Object.create(isObject(own) && own.next ? own : prototype), '__resume', resume)
}

/** Iterator helpers live on the prototype that all built-in iterators share. */
function iteratorPrototype() {
  if (typeof Iterator === 'function') return Iterator.prototype
  var values = [][symbol('iterator')]
  return (values && Object.getPrototypeOf(Object.getPrototypeOf(values.call([])))) || Object.prototype
}

var generatorPrototype = makePrototype(iteratorPrototype(), 'Generator', 'iterator', function (resume, how, value) {
  if (!resume) throw new TypeError('This is not a generator')
  return resume(how, value)
})

export function generator(body, tries, owner) {
  return instantiate(generatorPrototype, owner, machine(body, tries))
}

/** Makes an engine's own generator inherit from the plain function that evaluated its parameters. */
export function generatorOf(owner, made) {
  setPrototype(owner.prototype, Object.getPrototypeOf(Object.getPrototypeOf(made)))
  return setPrototype(made, owner.prototype)
}
