for (var a of list) f(a)

// becomes

var _6vpg5n$1 = __weir1.iterate;
var _6vpg5n$0 = _6vpg5n$1(list);
try {
  while (_6vpg5n$0.n()) {
    var a = _6vpg5n$0.v;
    f(a);
  }
} catch (_$2) {
  _6vpg5n$0.e(_$2);
} finally {
  _6vpg5n$0.f();
}
