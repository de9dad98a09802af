/* global HELPERS */
// Several apps can share a page, each with the helpers that it needs.
;(function (global, helpers) {
  var all = global.GLOBAL || (global.GLOBAL = {})
  for (var name in helpers) all[name] = all[name] || helpers[name]
})(typeof self === 'undefined' ? globalThis : self, HELPERS)
