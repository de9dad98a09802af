async function f(a) { return await a + 1 }

// becomes

var _1vop5v7$0 = __weir1.asyncOverMachine;
function f(a) {
  return _1vop5v7$0(function (_$1, _$2) {
    switch (_$1) {
      case 0:
        return [1, a];
      case 1:
        return [_$2 + 1];
    }
  });
}
