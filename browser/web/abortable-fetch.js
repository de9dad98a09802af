// Signals for a fetch that ignores them. Its promise is rejected, though the request itself goes on.
import { define, domError } from './define.js'

var send = self.fetch, Native = self.Request

function signalOf(input, options) {
  return options && options.signal !== undefined ? options.signal : input && input.signal
}

function withoutSignal(options) {
  return options && Object.create(options, { signal: { value: undefined } })
}

self.Request = function Request(input, options) {
  var request = new Native(input, withoutSignal(options))
  define(request, 'signal', signalOf(input, options) || new AbortController().signal)
  return request
}
self.Request.prototype = Native.prototype

self.fetch = function (input, options) {
  var signal = signalOf(input, options)
  if (!signal) return send.apply(self, arguments)
  return new Promise(function (resolve, reject) {
    function stop() { reject(signal.reason === undefined ? domError('The request was aborted', 'AbortError') : signal.reason) }
    if (signal.aborted) return stop()
    signal.addEventListener('abort', stop)
    send.call(self, input, withoutSignal(options)).then(resolve, reject).then(function () { signal.removeEventListener('abort', stop) })
  })
}
