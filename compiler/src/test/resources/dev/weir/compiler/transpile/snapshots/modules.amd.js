import a, { b } from "./b.js"
export * from "./c.js"
export let count = a(b)
export default function () { count++; return import("./d.js") }

// becomes

define(["exports", "require", "./b.js", "./c.js"], function (_$0, _$4, _$3, _$5) {
  "use strict";
  var _$1 = __weir1, _exportAll = _$1.exportAll, _importWithAmd = _$1.importWithAmd, _named = _$1.named, _namespace = _$1.namespace;
  Object.defineProperty(_$0, "__esModule", {
    value: true
  });
  Object.defineProperty(_$0, "count", {
    enumerable: true,
    get: function () {
      return count;
    }
  });
  Object.defineProperty(_$0, "default", {
    enumerable: true,
    get: function () {
      return _$2;
    }
  });
  var _$6 = _namespace(_$3);
  _exportAll(_$5, _$0);
  var count = (0, _$6.default)(_$3.b);
  function _$2() {
    count++;
    return _importWithAmd("./d.js", _$4);
  }
  _named(_$2, "default");
});
