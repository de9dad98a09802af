// What AbortSignal has gained since it came: reasons, and static methods.
import { define, domError } from './define.js'

var signals = AbortSignal.prototype, abort = AbortController.prototype.abort, trial = new AbortController()

function supply(owner, name, value) {
  if (!owner[name]) define(owner, name, value)
}

function signalOf(arrange) {
  var controller = new AbortController()
  arrange(controller.abort.bind(controller))
  return controller.signal
}

/** Old WebKit collects a signal that only its controller holds, and with it the listeners and the reason. */
function keepSignalsAlive() {
  var own = Object.getOwnPropertyDescriptor(AbortController.prototype, 'signal')
  if (!own || !own.get || !own.configurable || !self.WeakMap) return
  var kept = new WeakMap()
  Object.defineProperty(AbortController.prototype, 'signal', {
    get: function () {
      var signal = own.get.call(this)
      kept.set(this, signal)
      return signal
    },
  })
}

trial.abort(1)
if (trial.signal.reason !== 1) {
  AbortController.prototype.abort = function (reason) {
    if (!this.signal.aborted) define(this.signal, 'reason', reason === undefined ? domError('signal is aborted without reason', 'AbortError') : reason)
    abort.call(this)
  }
  delete AbortSignal.abort
  keepSignalsAlive()
}
supply(signals, 'throwIfAborted', function () {
  if (this.aborted) throw this.reason
})
supply(AbortSignal, 'abort', function (reason) {
  return signalOf(function (stop) { stop(reason) })
})
supply(AbortSignal, 'timeout', function (milliseconds) {
  return signalOf(function (stop) {
    setTimeout(function () { stop(domError('signal timed out', 'TimeoutError')) }, milliseconds)
  })
})
supply(AbortSignal, 'any', function (others) {
  return signalOf(function (stop) {
    Array.from(others).forEach(function (other) {
      if (other.aborted) stop(other.reason)
      else other.addEventListener('abort', function () { stop(other.reason) })
    })
  })
})
