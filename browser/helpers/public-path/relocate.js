// Lets a worker that a blob has started find its files as if it had been started from its own URL.
(function (place) {
  function absolute(url) {
    if (typeof url !== "string" || /^[a-z][\w+.-]*:/i.test(url)) return url;
    if (url.charAt(0) !== "/") return place.href.replace(/[^/?]*\?.*/, "") + url;
    return (url.charAt(1) === "/" ? place.protocol : place.origin) + url;
  }
  var importScripts = self.importScripts, fetch = self.fetch, open = XMLHttpRequest.prototype.open;
  place.toString = function () { return place.href; };
  try {
    Object.defineProperty(self, "location", { value: place });
  } catch (fixed) {
    self.location = place;
  }
  self.importScripts = function () { importScripts.apply(self, [].map.call(arguments, absolute)); };
  if (fetch) self.fetch = function (url, options) { return fetch(absolute(url), options); };
  XMLHttpRequest.prototype.open = function () {
    var given = [].slice.call(arguments);
    given[1] = absolute(given[1]);
    return open.apply(this, given);
  };
})
