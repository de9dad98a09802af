// TextEncoder's encodeInto, which writes only whole characters.
TextEncoder.prototype.encodeInto = function (text, destination) {
  var bytes = this.encode(text), written = Math.min(bytes.length, destination.length), read = 0
  while (written < bytes.length && bytes[written] >> 6 === 2) written--
  for (var i = 0; i < written; i++) {
    destination[i] = bytes[i]
    if (bytes[i] >> 6 !== 2) read += bytes[i] >= 240 ? 2 : 1
  }
  return { read: read, written: written }
}
