// crypto.randomUUID, also on pages that are not served over HTTPS. It takes only real randomness.
import { define } from './define.js'

var source = self.crypto || self.msCrypto
if (source) {
  define(source, 'randomUUID', function () {
    var bytes = source.getRandomValues(new Uint8Array(16)), text = ''
    bytes[6] = bytes[6] & 15 | 64
    bytes[8] = bytes[8] & 63 | 128
    for (var i = 0; i < 16; i++) text += ([4, 6, 8, 10].indexOf(i) < 0 ? '' : '-') + (bytes[i] + 256).toString(16).slice(1)
    return text
  })
  // Old WebKit forgets what is added to an object of its own, unless something holds that.
  self.__weirCrypto = source
  if (!self.crypto) self.crypto = source
}
