export default class { static a = 1 }

// becomes

System.register([], function (_$3, _$4) {
  "use strict";
  var _$0 = __weir1, _defineValues = _$0.defineValues, _makeClass = _$0.makeClass, _named = _$0.named, _requireNew = _$0.requireNew;
  var _$1, _$2;
  _$3({
    default: _$2
  });
  return {
    setters: [],
    execute: function () {
      _$3("default", _$2 = (_$1 = _named(_makeClass(function _$5() {
        _requireNew(this, _$5);
      }), "default"), _defineValues(_$1, "a", 1), _$1));
    }
  };
});
