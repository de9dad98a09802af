import a, { b } from "./b.js"
export * from "./c.js"
export let count = a(b)
export default function () { count++; return import("./d.js") }

// becomes

(function (_$0, _$1) {
  typeof define == "function" && define.amd ? define(["exports", "require", "./b.js", "./c.js"], _$1) : typeof exports == "object" ? _$1(exports, require, require("./b.js"), require("./c.js")) : _$1(_$0.name = {}, void 0, _$0.b, _$0.c);
})(typeof self == "undefined" ? this : self, function (_$2, _$6, _$5, _$7) {
  "use strict";
  var _$3 = __weir1, _exportAll = _$3.exportAll, _importWithEither = _$3.importWithEither, _named = _$3.named, _namespace = _$3.namespace;
  Object.defineProperty(_$2, "__esModule", {
    value: true
  });
  Object.defineProperty(_$2, "count", {
    enumerable: true,
    get: function () {
      return count;
    }
  });
  Object.defineProperty(_$2, "default", {
    enumerable: true,
    get: function () {
      return _$4;
    }
  });
  var _$8 = _namespace(_$5);
  _exportAll(_$7, _$2);
  var count = (0, _$8.default)(_$5.b);
  function _$4() {
    count++;
    return _importWithEither("./d.js", _$6);
  }
  _named(_$4, "default");
});
