f({ m() { super.a = super.b(1) } })

// becomes

var _1y7vcpr$1 = __weir1, _1y7vcpr$2 = _1y7vcpr$1.superGet, _1y7vcpr$3 = _1y7vcpr$1.superReference;
var _1y7vcpr$0;
f(_1y7vcpr$0 = {
  m: function m() {
    _1y7vcpr$3(_1y7vcpr$0, this, "a", 1).v = _1y7vcpr$2(_1y7vcpr$0, this, "b").call(this, 1);
  }
});
