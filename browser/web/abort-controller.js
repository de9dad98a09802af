// Installs the classes of abortcontroller-polyfill.
import { define, show } from './define.js'

/** Listeners read the reason from the event's target, which the package leaves out. */
function aimedAt(signal, event) {
  show(event, 'target', signal)
  show(event, 'currentTarget', signal)
  return event.target === signal ? event : { type: event.type, target: signal, currentTarget: signal }
}

export default function (exported) {
  self.AbortController = exported.AbortController
  self.AbortSignal = exported.AbortSignal
  // It needs a DOMException that can be constructed. abort-reasons.js has one that does not.
  delete AbortSignal.timeout

  var dispatch = AbortSignal.prototype.dispatchEvent, abort = AbortController.prototype.abort
  define(AbortSignal.prototype, 'dispatchEvent', function (event) {
    return dispatch.call(this, aimedAt(this, event))
  })
  // The package would tell listeners again, and change the reason.
  define(AbortController.prototype, 'abort', function (reason) {
    if (!this.signal.aborted) abort.call(this, reason)
  })
}
