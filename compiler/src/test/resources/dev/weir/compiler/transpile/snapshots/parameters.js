function f(a, { b } = {}, ...c) { return [a, b, c] }

// becomes

var _1exv7ik$0 = __weir1.restArguments;
function f(a) {
  var _$1, b = ((_$1 = arguments[1]) === void 0 ? {} : _$1).b, c = _1exv7ik$0(arguments, 2);
  return [a, b, c];
}
