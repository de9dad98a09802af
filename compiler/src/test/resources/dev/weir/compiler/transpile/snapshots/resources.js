function f() { using a = open(); return a.read() }

// becomes

var _7kvlu5$0 = __weir1.resources;
function f() {
  var _$1 = _7kvlu5$0();
  try {
    var a = _$1.u(open());
    return a.read();
  } catch (_$2) {
    _$1.e(_$2);
  } finally {
    _$1.d();
  }
}
