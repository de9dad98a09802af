function f() { "use strict"; { function g() {} g() } }

// becomes

function f() {
  "use strict";
  var g = function g() {};
  g();
}
