// Loads the legacy build of another app's module, where that app has one under a stable name. The
// file's first comment names the polyfills and helpers that its chunks need.
;(function (system) {
  if (!system) return
  var hooks = Object.getPrototypeOf(system), instantiate = hooks.instantiate

  function read(url) {
    return new Promise(function (resolve) {
      var request = new XMLHttpRequest()
      request.open('GET', url)
      request.onerror = request.onload = function () { resolve(request.responseText) }
      request.send()
    })
  }

  /** They bring a SystemJS of their own, but the modules of both apps must meet in one. */
  function runPolyfills(loader, url) {
    return new Promise(function (resolve, reject) {
      var script = loader.createScript(url)
      Object.defineProperty(self, 'System', { configurable: true, get: function () { return loader }, set: Boolean })
      script.onload = resolve
      script.onerror = function () { reject(TypeError('Failed to load ' + url)) }
      document.head.appendChild(script)
    })
  }

  hooks.instantiate = function (url, parent) {
    var loader = this, stable = url.replace(/\.m?js(?=$|[?#])/, '-legacy.js')
    if (stable === url || /-legacy[-.][^/]*$/.test(url)) return instantiate.apply(loader, arguments)
    return read(stable).then(function (code) {
      var polyfills = /^\/\*weir (\S+?)\*\//.exec(code)
      if (!polyfills) return instantiate.call(loader, url, parent)
      return runPolyfills(loader, loader.resolve(polyfills[1], stable)).then(function () {
        return instantiate.call(loader, stable, parent)
      })
    })
  }
})(self.System)
