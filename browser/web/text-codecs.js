// Installs the classes of text-encoding-utf-8. A browser's own decoder still serves other encodings.
export default function (exported) {
  var Native = self.TextDecoder
  self.TextEncoder = self.TextEncoder || exported.TextEncoder
  self.TextDecoder = !Native ? exported.TextDecoder : function TextDecoder(label, options) {
    var own = new Native(label, options)
    return own.ignoreBOM && own.encoding === 'utf-8' ? new exported.TextDecoder('utf-8', options) : own
  }
  if (Native) self.TextDecoder.prototype = Native.prototype
}
