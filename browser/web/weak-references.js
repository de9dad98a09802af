// The standard lets an engine keep every target alive, and never call a registry back.
import { define } from './define.js'

function WeakRef(target) {
  if (Object(target) !== target && typeof target !== 'symbol') throw TypeError('Invalid WeakRef: target must be an object')
  define(this, '__weirTarget', target)
}
define(WeakRef.prototype, 'deref', function () { return this.__weirTarget })

function FinalizationRegistry() {}
define(FinalizationRegistry.prototype, 'register', function () {})
define(FinalizationRegistry.prototype, 'unregister', function () { return false })

define(self, 'WeakRef', WeakRef)
define(self, 'FinalizationRegistry', FinalizationRegistry)
