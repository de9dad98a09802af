// The URL from which to start a worker. It carries the public path. Browsers start no worker from
// another origin, so one there is loaded by a blob, which first runs the code in `relocate`.
(function (url, path, relocate, isModule) {
  function parse(text) {
    if (typeof document === "undefined") return new URL(text, location.href);
    var link = document.createElement("a");
    link.href = text;
    // Internet Explorer knows the host only of an absolute URL.
    link.setAttribute("href", link.href);
    return link;
  }
  function blob(code) {
    return (self.URL || self.webkitURL).createObjectURL(new Blob([code], { type: "text/javascript" }));
  }
  var target = parse(String(url)), own = parse(self.origin && self.origin !== "null" ? self.origin : location.href);
  if (!/^https?:$/.test(target.protocol)) return url;
  var foreign = target.protocol !== own.protocol || target.host !== own.host;
  var passed = !foreign && /^\/(?!\/)/.test(path) ? path : parse(path).href;
  target.search += (target.search ? "&" : "?") + "weir-path=" + encodeURIComponent(passed);
  if (!foreign || !relocate) return target.href;

  var place = { origin: target.protocol + "//" + target.host };
  ["href", "protocol", "host", "hostname", "port", "pathname", "search", "hash"].forEach(function (part) {
    place[part] = target[part];
  });
  var first = relocate + "(" + JSON.stringify(place) + ");", worker = JSON.stringify(target.href);
  // A shared worker is known by its URL, so one worker keeps one blob.
  var blobs = self.__weir_workers || (self.__weir_workers = {}), key = isModule + worker;
  if (!blobs[key]) {
    blobs[key] = blob(isModule ? 'import"' + blob(first) + '";import' + worker : first + "importScripts(" + worker + ")");
  }
  return blobs[key];
})
