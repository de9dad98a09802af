f(...a, [1, ...b], new C(...d), e.g(...h))

// becomes

var _1g2x5am$1 = __weir1, _1g2x5am$3 = _1g2x5am$1.construct, _1g2x5am$0 = _1g2x5am$1.toArray;
var _1g2x5am$2;
f.apply(void 0, _1g2x5am$0(a).concat([[1].concat(_1g2x5am$0(b)), _1g2x5am$3(C, _1g2x5am$0(d)), (_1g2x5am$2 = e).g.apply(_1g2x5am$2, _1g2x5am$0(h))]));
