var [a, { b = 1, ...c }, ...d] = f()

// becomes

var _6htzld$1 = __weir1, _6htzld$4 = _6htzld$1.rest, _6htzld$5 = _6htzld$1.toArray;
var _6htzld$0 = _6htzld$5(f()), a = _6htzld$0[0], _6htzld$2 = _6htzld$0[1], _6htzld$3 = _6htzld$2.b, b = _6htzld$3 === void 0 ? 1 : _6htzld$3, c = _6htzld$4(_6htzld$2, ["b"]), d = _6htzld$0.slice(2);
