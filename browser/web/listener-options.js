// Options for addEventListener, where a browser takes only `capture`, or lacks `signal`.
import { define } from './define.js'

var takesObjects = false
self.addEventListener('test', null, { get capture() { takesObjects = true; return false } })

function captures(options) {
  return Boolean(options && typeof options === 'object' ? options.capture : options)
}

/** A listener that runs once is wrapped. The target remembers that, so that it can be removed. */
function wrappersOf(target) {
  if (!{}.hasOwnProperty.call(target, '__weirOnce')) define(target, '__weirOnce', [])
  return target.__weirOnce
}

function patch(owner) {
  var add = owner.addEventListener, remove = owner.removeEventListener
  function find(target, type, listener, capture) {
    return (target.__weirOnce || []).filter(function (it) { return it.type === type && it.listener === listener && it.capture === capture })[0]
  }
  function drop(type, listener, options) {
    var target = this || self, capture = captures(options), wrapped = find(target, type, listener, capture)
    if (wrapped) target.__weirOnce.splice(target.__weirOnce.indexOf(wrapped), 1)
    remove.call(target, type, wrapped ? wrapped.run : listener, capture)
  }
  owner.removeEventListener = drop
  owner.addEventListener = function (type, listener, options) {
    var target = this || self
    if (!options || typeof options !== 'object') return add.apply(target, arguments)
    var capture = captures(options), signal = options.signal, once = options.once, run = listener
    var end = drop.bind(target, type, listener, capture)
    if (!listener || signal && signal.aborted || find(target, type, listener, capture)) return
    if (once) {
      run = function (event) {
        end()
        return typeof listener === 'function' ? listener.call(this, event) : listener.handleEvent(event)
      }
      wrappersOf(target).push({ type: type, listener: listener, capture: capture, run: run })
    }
    add.call(target, type, run, takesObjects ? { capture: capture, passive: options.passive } : capture)
    if (signal) signal.addEventListener('abort', end)
  }
}

var patched = []
;[self.EventTarget, self.Node, self.XMLHttpRequest, self.WebSocket, self.Worker, self.MessagePort, self.FileReader]
  .map(function (type) { return type && type.prototype }).concat(self).forEach(function (owner) {
    while (owner && !{}.hasOwnProperty.call(owner, 'addEventListener')) owner = Object.getPrototypeOf(owner)
    if (owner && patched.indexOf(owner) < 0 && patched.push(owner)) patch(owner)
  })
