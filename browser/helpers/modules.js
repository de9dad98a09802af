// Helpers for module formats.
import { isObject } from './values.js'

function isForwarded(name, ownNames) {
  return name !== 'default' && name !== '__esModule' && ownNames.indexOf(name) < 0
}

/** `export *` in SystemJS: the part of a module that is passed on. */
export function forwarded(module, ownNames) {
  var values = Object.create(null)
  for (var name in module) if (isForwarded(name, ownNames)) values[name] = module[name]
  return values
}

function forward(from, to, name) {
  Object.defineProperty(to, name, { enumerable: true, get: function () { return from[name] } })
}

/** `export *` in CommonJS and AMD. */
export function exportAll(module, exports) {
  var ownNames = Object.keys(exports)
  Object.keys(module).forEach(function (name) {
    if (isForwarded(name, ownNames)) forward(module, exports, name)
  })
}

/** A module that was never an ES module is its own default export. */
export function namespace(module) {
  if (module && module.__esModule) return module
  var wrapper = { 'default': module }
  if (isObject(module)) exportAll(module, wrapper)
  return wrapper
}

/** @needs Promise */
export function importWithRequire(specifier, load) {
  return Promise.resolve().then(function () { return namespace(load(String(specifier))) })
}

/** @needs Promise */
export function importWithAmd(specifier, require) {
  return new Promise(function (resolve, reject) { require([String(specifier)], resolve, reject) }).then(namespace)
}

/** The address of the classic script that is running, against which its imports resolve. */
export function scriptUrl() {
  if (typeof document === 'undefined') return typeof location === 'undefined' ? undefined : location.href
  var script = document.currentScript || document.scripts[document.scripts.length - 1]
  return (script && script.src) || document.baseURI || location.href
}

/** Likewise for a script that may be inline, in a browser that may have its own `import()`. */
export function pageUrl() {
  return (document.currentScript && document.currentScript.src) || document.baseURI
}

/** Makes a dynamic import wait for the promise that stands in for the module's top-level await. */
export function settled(loading, promiseName) {
  return loading.then(function (module) {
    return Promise.resolve(module[promiseName]).then(function () { return module })
  })
}

export function importWithEither(specifier, require) {
  return typeof define === 'function' && define.amd ? importWithAmd(specifier, require) : importWithRequire(specifier, require)
}
