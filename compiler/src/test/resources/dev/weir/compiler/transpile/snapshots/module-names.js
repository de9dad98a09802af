import data from "./a.json" with { type: "json" }
export * as all from "./b.js"
export { data as "a b" }
f(import.meta.url)

// becomes

System.register(["./a.json", "./b.js"], function (_$0, _$2) {
  "use strict";
  var data, _$1;
  _$0({
    "a b": data,
    all: _$1
  });
  return {
    setters: [function (_$3) {
      _$0("a b", data = _$3.default);
    }, function (_$4) {
      _$0("all", _$1 = _$4);
    }],
    execute: function () {
      f(_$2.meta.url);
    }
  };
});
