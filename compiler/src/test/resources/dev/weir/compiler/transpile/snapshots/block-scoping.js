function f() { let a = 1; { const a = 2; g(a) } return a }

// becomes

function f() {
  var a = 1;
  var _a$0 = 2;
  g(_a$0);
  return a;
}
