import { a } from "./b.js"
export const c = await a

// becomes

System.register(["./b.js"], function (_$0, _$1) {
  "use strict";
  var _asyncOverMachine = __weir1.asyncOverMachine;
  var a;
  var c;
  _$0({
    c: c
  });
  return {
    setters: [function (_$2) {
      a = _$2.a;
    }],
    execute: function () {
      return _asyncOverMachine(function (_$3, _$4) {
        switch (_$3) {
          case 0:
            return [1, a];
          case 1:
            _$0("c", c = _$4);
        }
      });
    }
  };
});
