// Installs the classes of abortcontroller-polyfill.
import { define, show } from './define.js'

/** Listeners read the reason from the event's target, which the package leaves out. */
function aimedAt(signal, event) {
  show(event, 'target', signal)
  show(event, 'currentTarget', signal)
  return event.target === signal ? event : { type: event.type, target: signal, currentTarget: signal }
}

/** What the package keeps for a listener, if it has been added. */
function callbackOf(signal, type, listener) {
  return (signal.listeners[type] || [])
    .map(function (entry) { return entry.callback })
    .filter(function (callback) { return callback === listener || callback.standsFor === listener })[0]
}

/** The package would call a listener as often as it was added, and takes no objects. */
function mendListeners(signals) {
  var add = signals.addEventListener, remove = signals.removeEventListener
  define(signals, 'addEventListener', function (type, listener, options) {
    function callback(event) { listener.handleEvent(event) }
    callback.standsFor = listener
    if (listener && !callbackOf(this, type, listener)) add.call(this, type, typeof listener === 'function' ? listener : callback, options)
  })
  define(signals, 'removeEventListener', function (type, listener) {
    if (listener) remove.call(this, type, callbackOf(this, type, listener))
  })
}

export default function (exported) {
  self.AbortController = exported.AbortController
  self.AbortSignal = exported.AbortSignal
  // It needs a DOMException that can be constructed. abort-reasons.js has one that does not.
  delete AbortSignal.timeout

  mendListeners(AbortSignal.prototype)
  var dispatch = AbortSignal.prototype.dispatchEvent, abort = AbortController.prototype.abort
  define(AbortSignal.prototype, 'dispatchEvent', function (event) {
    return dispatch.call(this, aimedAt(this, event))
  })
  // The package would tell listeners again, and change the reason.
  define(AbortController.prototype, 'abort', function (reason) {
    if (!this.signal.aborted) abort.call(this, reason)
  })
}
