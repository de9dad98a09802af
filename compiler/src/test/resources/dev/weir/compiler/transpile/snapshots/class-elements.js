class A { a = 1; static b = this.a; static { f(this) } }

// becomes

var _1nr51p9$0 = __weir1, _1nr51p9$1 = _1nr51p9$0.defineValues, _1nr51p9$2 = _1nr51p9$0.makeClass, _1nr51p9$3 = _1nr51p9$0.requireNew;
var A = _1nr51p9$2(function A() {
  "use strict";
  _1nr51p9$3(this, A);
  _1nr51p9$1(this, "a", 1);
});
(function () {
  "use strict";
  _1nr51p9$1(A, "b", A.a);
})(), function () {
  "use strict";
  (function () {
    f(A);
  })();
}();
