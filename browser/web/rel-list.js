// A link's relList, as far as loaders ask it what the browser supports.
function supports(kind) {
  return /^stylesheet$/i.test(kind)
}

if (document.createElement('link').relList) {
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
