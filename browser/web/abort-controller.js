// Installs the classes of abortcontroller-polyfill.
export default function (exported) {
  self.AbortController = exported.AbortController
  self.AbortSignal = exported.AbortSignal
  // It needs a DOMException that can be constructed. abort-reasons.js has one that does not.
  delete AbortSignal.timeout
}
