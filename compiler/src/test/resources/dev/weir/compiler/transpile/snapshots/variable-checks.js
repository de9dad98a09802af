function f() { g(a); const a = 1; a = 2 }

// becomes

var _1m577hc$0 = __weir1, _1m577hc$1 = _1m577hc$0.constant, _1m577hc$2 = _1m577hc$0.dead;
function f() {
  g(_1m577hc$2("a").v);
  var a = 1;
  _1m577hc$1("a", a).v = 2;
}
