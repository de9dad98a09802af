function* f(a) { try { while (a) g(yield a, yield* b) } finally { h() } }

// becomes

var _12rzx8t$0 = __weir1.generator;
function f(a) {
  var _$1, _$2;
  return _12rzx8t$0(function (_$4, _$3) {
    switch (_$4) {
      case 0:
        return 1;
      case 1:
        if (!a) {
          return 4;
        }
        _$1 = g;
        return [2, a];
      case 2:
        _$2 = _$3;
        return [3, b, 1];
      case 3:
        _$1(_$2, _$3);
        return 1;
      case 4:
        return 6;
      case 5:
        h();
        return -5;
      case 6:
    }
  }, [1, 0, 5, 6], f);
}
