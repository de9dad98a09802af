import a, { b } from "./b.js"
export * from "./c.js"
export let count = a(b)
export default function () { count++; return import("./d.js") }

// becomes

"use strict";
var _$0 = __weir1, _exportAll = _$0.exportAll, _importWithRequire = _$0.importWithRequire, _named = _$0.named, _namespace = _$0.namespace;
Object.defineProperty(exports, "__esModule", {
  value: true
});
Object.defineProperty(exports, "count", {
  enumerable: true,
  get: function () {
    return count;
  }
});
Object.defineProperty(exports, "default", {
  enumerable: true,
  get: function () {
    return _$1;
  }
});
var _$2 = require("./b.js");
var _$3 = _namespace(_$2);
var _$4 = require("./c.js");
_exportAll(_$4, exports);
var count = (0, _$3.default)(_$2.b);
function _$1() {
  count++;
  return _importWithRequire("./d.js", function (_$5) {
    return require("./d.js");
  });
}
_named(_$1, "default");
