// Old WebKit and Chrome throw when a function's name is defined, as Turbopack's runtime does.
var defineProperty = Object.defineProperty

Object.defineProperty = function (target, key, descriptor) {
  var own = key === 'name' && typeof target === 'function' && Object.getOwnPropertyDescriptor(target, key)
  return own && !own.configurable ? target : defineProperty(target, key, descriptor)
}
