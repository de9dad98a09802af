f(new URL("a.png", import.meta.url).href)

// becomes

System.register([], function (_$1, _$0) {
  "use strict";
  var _joinUrl = __weir1.joinUrl;
  return {
    setters: [],
    execute: function () {
      f(_joinUrl("a.png", _$0.meta.url));
    }
  };
});
