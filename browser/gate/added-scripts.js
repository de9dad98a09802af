// Sees the script tags that code adds to the page, just before the browser starts them.

/** For each method, the argument that is inserted; -1 means all. */
var INSERTING = {
  appendChild: 0, insertBefore: 0, replaceChild: 0, insertAdjacentElement: 1,
  append: -1, prepend: -1, before: -1, after: -1, replaceWith: -1, replaceChildren: -1,
}

function scriptsIn(node) {
  if (!node || !node.querySelectorAll) return []
  return node.tagName === 'SCRIPT' ? [node] : node.firstChild ? node.querySelectorAll('script') : []
}

function isInPage(node) {
  while (node && node !== document) node = node.parentNode || node.host
  return node
}

/** `prepare` may change a script, and return a function to call once it has been started. */
export function watchAddedScripts(prepare) {
  Object.keys(INSERTING).forEach(function (method) {
    var index = INSERTING[method]
    var owner = method in Node.prototype ? Node.prototype : Element.prototype, insert = owner[method]
    if (!insert) return
    owner[method] = function () {
      var afterwards = []
      for (var i = 0; i < arguments.length; i++) {
        var scripts = index < 0 || index === i ? scriptsIn(arguments[i]) : []
        for (var j = 0; j < scripts.length; j++) afterwards.push(isInPage(this) && prepare(scripts[j]))
      }
      try {
        return insert.apply(this, arguments)
      } finally {
        for (i = 0; i < afterwards.length; i++) if (afterwards[i]) afterwards[i]()
      }
    }
  })
}

/** `prepareUrl` sees a script in the page that gets its URL only now, and may give another to load. */
export function watchLateUrls(prepareUrl) {
  var scripts = HTMLScriptElement.prototype, setAttribute = scripts.setAttribute
  function setUrl(script, url, set) {
    var legacy = !script.hasAttribute('src') && isInPage(script) && prepareUrl(script, url)
    if (legacy) set(legacy)
    set(url)
  }
  scripts.setAttribute = function (name, value) {
    var set = setAttribute.bind(this, name)
    return name === 'src' ? setUrl(this, value, set) : set(value)
  }
  var src = Object.getOwnPropertyDescriptor(scripts, 'src')
  if (src && src.set && src.configurable) {
    // WebKit 602 would lose a getter that is not given again.
    Object.defineProperty(scripts, 'src', { get: src.get, set: function (url) { setUrl(this, url, src.set.bind(this)) } })
  }
}
