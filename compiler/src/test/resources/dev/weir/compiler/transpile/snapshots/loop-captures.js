function f() { for (let i = 0; i < 3; i++) { if (g(() => i)) break } }

// becomes

function f() {
  for (var i = 0; i < 3; i++) {
    if (g(function (_$0) {
      return function () {
        return _$0;
      };
    }(i))) {
      break;
    }
  }
}
