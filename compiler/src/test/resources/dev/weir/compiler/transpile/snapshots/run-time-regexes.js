var word = /\p{L}/u
f(/(?<=a)b/d, /./s.test(a), new RegExp(word.source + a, "u"))

// becomes

var word = new RegExp("\\p{L}", "u");
f(new RegExp("(?<=a)b", "d"), /[^]/.test(a), new RegExp(word.source + a, "u"));
