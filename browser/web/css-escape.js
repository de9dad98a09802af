// Installs css.escape. WebKit 602 forgets what is added to its `CSS`, so a plain object takes its place there.
import { define } from './define.js'

export default function (escape) {
  var own = self.CSS
  define(self, 'CSS', own && own.supports ? { supports: own.supports.bind(own) } : {})
  self.CSS.escape = escape
}
