// TextEncoderStream and TextDecoderStream, on whichever streams and codecs the browser has by now.
function connect(stream, convert) {
  function pass(output, controller) {
    if (output.length) controller.enqueue(output)
  }
  var inner = new TransformStream({
    transform: function (chunk, controller) { pass(convert(chunk, true), controller) },
    flush: function (controller) { pass(convert(undefined, false), controller) },
  })
  stream.readable = inner.readable
  stream.writable = inner.writable
}

self.TextEncoderStream = function TextEncoderStream() {
  var encoder = new TextEncoder(), held = ''
  this.encoding = 'utf-8'
  connect(this, function (chunk, more) {
    var text = more ? held + chunk : held
    // A surrogate pair may be cut in two.
    held = more && /[\ud800-\udbff]$/.test(text) ? text.slice(-1) : ''
    return encoder.encode(held ? text.slice(0, -1) : text)
  })
}

self.TextDecoderStream = function TextDecoderStream(label, options) {
  var decoder = new TextDecoder(label, options)
  this.encoding = decoder.encoding
  this.fatal = decoder.fatal
  this.ignoreBOM = decoder.ignoreBOM
  connect(this, function (chunk, more) { return decoder.decode(chunk || new Uint8Array(0), { stream: more }) })
}
