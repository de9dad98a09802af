import { a } from "./b.js"
export const b = await a, c = import("./c.js")

// becomes

var _$0 = __weir1, _afterImports = _$0.afterImports, _asyncOverMachine = _$0.asyncOverMachine, _settled = _$0.settled;
var b, c;
import {a} from "./b.js";
import {__tla as __tla_0} from "./b.js";
export {b, c};
var __tla = _afterImports([__tla_0], function () {
  return _asyncOverMachine(function (_$1, _$2) {
    switch (_$1) {
      case 0:
        return [1, a];
      case 1:
        b = _$2;
        c = _settled(import("./c.js"), "__tla");
    }
  });
});
export {__tla};
