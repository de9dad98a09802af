f({ a, m() {}, [b]: 1, ...c }, { d: 1, d: 2 })

// becomes

var _z75kjv$0 = __weir1, _z75kjv$2 = _z75kjv$0.defineValues, _z75kjv$1 = _z75kjv$0.spread;
f(_z75kjv$1(_z75kjv$2({
  a: a,
  m: function m() {}
}, b, 1), c), _z75kjv$1({
  d: 1
}, {
  d: 2
}));
