async function* f(list) { for await (const a of list) yield a }

// becomes

var _ut4ujs$0 = __weir1, _ut4ujs$2 = _ut4ujs$0.asyncGeneratorOverMachine, _ut4ujs$1 = _ut4ujs$0.awaited, _ut4ujs$3 = _ut4ujs$0.iterateAsync;
function f(list) {
  var _$4, a, _$5, _$6, _$7;
  return _ut4ujs$2(function (_$9, _$8) {
    switch (_$9) {
      case 0:
        _$4 = _ut4ujs$3(list);
        return 1;
      case 1:
        _$5 = _$4.a;
        return [2, _ut4ujs$1(_$4.n())];
      case 2:
        if (!_$5.call(_$4, _$8)) {
          return 4;
        }
        a = _$4.v;
        return [3, a];
      case 3:
        return 1;
      case 4:
        return 12;
      case 5:
        _$6 = _$8;
        _$4.e(_$6);
        return 12;
      case 6:
        return 7;
      case 7:
        if (!_$4.o()) {
          return 9;
        }
        _$7 = _$4.c;
        return [8, _ut4ujs$1(_$4.r())];
      case 8:
        _$7.call(_$4, _$8);
      case 9:
        return 11;
      case 10:
        _$4.t();
        return -10;
      case 11:
        return -6;
      case 12:
    }
  }, [1, 5, 6, 12, 7, 0, 10, 11], f);
}
