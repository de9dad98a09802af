f(a?.b.c, d.e?.(1), delete g?.[h])

// becomes

var _u58okp$0, _u58okp$3, _u58okp$1, _u58okp$2;
f((_u58okp$0 = a) === null || _u58okp$0 === void 0 ? void 0 : _u58okp$0.b.c, (_u58okp$1 = (_u58okp$3 = d).e) === null || _u58okp$1 === void 0 ? void 0 : _u58okp$1.call(_u58okp$3, 1), (_u58okp$2 = g) === null || _u58okp$2 === void 0 || delete _u58okp$2[h]);
