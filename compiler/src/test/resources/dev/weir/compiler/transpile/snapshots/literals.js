f(`a${b}`, tag`c${d}`, 0b11, 1_000, 2n, "\u{1F600}", " ")

// becomes

var _1l4trul$0 = __weir1, _1l4trul$2 = _1l4trul$0.template, _1l4trul$3 = _1l4trul$0.text;
var _1l4trul$1;
f("a" + _1l4trul$3(b), tag(_1l4trul$1 || (_1l4trul$1 = _1l4trul$2(["c", ""])), d), 3, 1000, BigInt("2"), "\ud83d\ude00", "\u2028");
