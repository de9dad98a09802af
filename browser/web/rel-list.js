// A link's relList, as far as loaders ask it what the browser supports.
function supports(kind) {
  return /^stylesheet$/i.test(kind)
}

// The polyfill of classList brings a relList of another class.
if (self.DOMTokenList && document.createElement('link').relList instanceof DOMTokenList) {
  DOMTokenList.prototype.supports = supports
} else {
  Object.defineProperty(HTMLLinkElement.prototype, 'relList', {
    configurable: true,
    get: function () {
      var kinds = this.rel.match(/\S+/g) || []
      kinds.supports = supports
      kinds.contains = function (kind) { return kinds.indexOf(kind) >= 0 }
      return kinds
    },
  })
}
