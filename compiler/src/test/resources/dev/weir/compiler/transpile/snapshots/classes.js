class A { m() {} get a() { return 1 } static s() {} }

// becomes

var _capwxu$0 = __weir1, _capwxu$1 = _capwxu$0.makeClass, _capwxu$2 = _capwxu$0.requireNew;
var A = _capwxu$1(function A() {
  "use strict";
  _capwxu$2(this, A);
}, {
  m: function m() {
    "use strict";
  },
  get a() {
    "use strict";
    return 1;
  }
}, {
  s: function s() {
    "use strict";
  }
});
