import a, { b } from "./b.js"
export * from "./c.js"
export let count = a(b)
export default function () { count++; return import("./d.js") }

// becomes

System.register(["./b.js", "./c.js"], function (_$0, _$3) {
  "use strict";
  var _$2 = __weir1, _forwarded = _$2.forwarded, _named = _$2.named;
  var a, b;
  var count;
  function _$1() {
    _$0("count", ++count);
    return _$3.import("./d.js");
  }
  _$0({
    count: count,
    default: _$1
  });
  return {
    setters: [function (_$4) {
      a = _$4.default;
      b = _$4.b;
    }, function (_$5) {
      _$0(_forwarded(_$5, ["count", "default"]));
    }],
    execute: function () {
      _$0("count", count = a(b));
      _named(_$1, "default");
    }
  };
});
