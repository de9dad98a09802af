function f() { return (a) => [this, arguments, a] }

// becomes

function f() {
  var _$0 = this;
  var _$1 = arguments;
  return function (a) {
    return [_$0, _$1, a];
  };
}
