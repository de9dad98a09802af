// `new EventTarget()`. Where there is such a class it keeps its prototype, which libraries patch for the whole DOM.
import { define, show } from './define.js'

function EventTarget() {
  define(this, '__weirListeners', [])
}

function matching(target, type, listener) {
  return target.__weirListeners.filter(function (it) { return it.type === type && (!listener || it.listener === listener) })
}

var methods = {
  addEventListener: function (type, listener, options) {
    if (listener && !matching(this, type, listener).length) this.__weirListeners.push({ type: type, listener: listener, once: options && options.once })
  },
  removeEventListener: function (type, listener) {
    var found = listener && matching(this, type, listener)[0]
    if (found) this.__weirListeners.splice(this.__weirListeners.indexOf(found), 1)
  },
  dispatchEvent: function (event) {
    var target = this, stopped = false
    show(event, 'target', target)
    show(event, 'currentTarget', target)
    show(event, 'stopImmediatePropagation', function () { stopped = true })
    matching(target, event.type).forEach(function (it) {
      if (stopped || target.__weirListeners.indexOf(it) < 0) return
      if (it.once) methods.removeEventListener.call(target, it.type, it.listener)
      try {
        if (typeof it.listener === 'function') it.listener.call(target, event)
        else it.listener.handleEvent(event)
      } catch (error) {
        setTimeout(function () { throw error })
      }
    })
    show(event, 'currentTarget', null)
    return !event.defaultPrevented
  },
}

if (self.EventTarget) EventTarget.prototype = self.EventTarget.prototype
Object.keys(methods).forEach(function (name) {
  var ofTheDom = EventTarget.prototype[name]
  EventTarget.prototype[name] = function () {
    var target = this || self
    return (target.__weirListeners ? methods[name] : ofTheDom || target[name]).apply(target, arguments)
  }
})
self.EventTarget = EventTarget
