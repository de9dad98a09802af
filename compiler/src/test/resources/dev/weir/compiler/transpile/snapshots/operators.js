a.b ??= c ** 2
f(a ?? b, typeof c)
try { g() } catch {}

// becomes

var _1swsnyd$2 = __weir1, _1swsnyd$4 = _1swsnyd$2.power, _1swsnyd$5 = _1swsnyd$2.typeOf;
var _1swsnyd$3, _1swsnyd$0, _1swsnyd$1;
(_1swsnyd$0 = (_1swsnyd$3 = a).b) === null || _1swsnyd$0 === void 0 ? _1swsnyd$3.b = _1swsnyd$4(c, 2) : _1swsnyd$0;
f((_1swsnyd$1 = a) === null || _1swsnyd$1 === void 0 ? b : _1swsnyd$1, typeof c === "undefined" ? "undefined" : _1swsnyd$5(c));
try {
  g();
} catch (_$6) {}
