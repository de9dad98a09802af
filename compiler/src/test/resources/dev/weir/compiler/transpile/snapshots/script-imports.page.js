import("./a.js").then(f)

// becomes

var _1bkcoi5$0 = __weir1.pageUrl;
var _1bkcoi5$1 = _1bkcoi5$0();
__weir_import("./a.js", _1bkcoi5$1).then(f);
