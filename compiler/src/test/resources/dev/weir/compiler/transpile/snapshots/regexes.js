f(/a/y, /\u{1F600}/u, /./s, /(?<a>b)\k<a>/, /\p{ASCII_Hex_Digit}/u, /[\d--1]/v)
f(/(?<a>b)|(?<a>c)/, /(?i:a)b/, /(?<=a)b/, /a/d)

// becomes

var _1i2u4sy$0 = __weir1.namedGroups;
f(new RegExp("a", "y"), /\ud83d\ude00/, /[^]/, _1i2u4sy$0(/(b)\1/, ["a", 1]), /[\dA-Fa-f]/, /[02-9]/);
f(_1i2u4sy$0(/(b)|(c)/, ["a", 1, "a", 2]), /(?:[Aa])b/, new RegExp("(?<=a)b", ""), new RegExp("a", "d"));
