class A { #a = 1; #m() {} b(o) { return #a in o && this.#m(o.#a++) } }

// becomes

var _f9e97b$0 = __weir1, _f9e97b$5 = _f9e97b$0.makeClass, _f9e97b$6 = _f9e97b$0.named, _f9e97b$3 = _f9e97b$0.privateField, _f9e97b$7 = _f9e97b$0.privateMethod, _f9e97b$8 = _f9e97b$0.requireNew;
var _f9e97b$2, _f9e97b$4, _f9e97b$1;
_f9e97b$2 = _f9e97b$3(), _f9e97b$4 = _f9e97b$7(_f9e97b$2, _f9e97b$6(function () {
  "use strict";
}, "#m")), _f9e97b$1 = _f9e97b$3();
var A = _f9e97b$5(function A() {
  "use strict";
  _f9e97b$8(this, A);
  _f9e97b$2.add(this), _f9e97b$1.add(this, 1);
}, {
  b: function b(o) {
    "use strict";
    return _f9e97b$1.has(o) && _f9e97b$4(this).v.call(this, _f9e97b$1(o).v++);
  }
});
