class A extends B { constructor(a) { super(a); this.b = new.target } }

// becomes

var _1y9wc9k$0 = __weir1, _1y9wc9k$1 = _1y9wc9k$0.callSuper, _1y9wc9k$2 = _1y9wc9k$0.makeSubclass, _1y9wc9k$3 = _1y9wc9k$0.newTarget;
var A = _1y9wc9k$2(B, function A(a) {
  "use strict";
  var _$4;
  _$4 = _1y9wc9k$1(this, A, [a]);
  _$4.b = _1y9wc9k$3(this, A);
  return _$4;
});
