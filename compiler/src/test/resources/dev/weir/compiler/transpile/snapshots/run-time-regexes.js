var word = /\p{L}/u
f(/(?<=a)b/d, /./s.test(a), new RegExp(word.source + a, "u"))
