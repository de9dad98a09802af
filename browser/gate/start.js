// Starts an app's legacy build. It keeps the page's own tags from running, by writing the start of
// an inert script before them, which swallows them as its text. Then it runs their legacy twins.
import { watchAddedScripts } from './added-scripts.js'
import { createModules } from './modules.js'
import { postponePageEvents, report } from './page-events.js'
import { all, attributeOf, isParsing, markupOf, remove } from './tags.js'

/**
 * @param integrity of each legacy file that needs one, by its URL from the gate's folder
 * @param pageImports whether a script that was lowered in place calls `import()`
 * @param createTwins twins.js, if the app needs it
 */
export default function (name, integrity, pageImports, createTwins) {
  var gate = self[name], given = gate.handOver, policy = given.policy
  var modules = createModules(name, given.folder, integrity, given.tag)
  var prompt = [], deferred = []
  gate.handOver = null

  function absolute(url) {
    var link = document.createElement('a')
    link.href = url
    return link.href
  }

  var hashes = {}
  Object.keys(integrity).forEach(function (path) { hashes[absolute(given.folder + path)] = integrity[path] })

  function hashOf(url) {
    return hashes[url.replace(/[?#].*/, '')]
  }

  /** The legacy file that a tag of this app names. */
  function twinOf(tag) {
    var entry = tag.getAttribute('data-weir-entry') || ''
    return entry.indexOf(name + ' ') ? '' : absolute(given.folder + entry.slice(name.length + 1))
  }

  function isModule(tag) {
    return /module/i.test(tag.getAttribute(tag.type === 'weir/held' ? 'data-weir-type' : 'type'))
  }

  function write(html) {
    document.write(policy.createHTML(html))
  }

  /** Gives another element the tag's attributes, for loading `url`. */
  function like(tag, element, url) {
    ;[].forEach.call(tag.attributes, function (attribute) {
      var key = attribute.name
      if (key === 'src' || !/^[a-z][\w:.-]*$/.test(key)) return
      if (key === 'integrity' && url) element.setAttribute(key, hashOf(url) || '')
      else if (key === 'type' && tag.type === 'weir/held') element.setAttribute(key, tag.getAttribute('data-weir-type'))
      else element.setAttribute(key, attributeOf(tag, key))
    })
    return element
  }

  /** A script that has been started ignores its URL. Runtimes know their chunks by it. */
  function showUrl(script, tag) {
    if (tag.hasAttribute('src')) script.setAttribute('src', policy.createScriptURL(tag.getAttribute('src')))
  }

  function take(tag) {
    tag.weirTaken = true
    if (tag.noModule || tag.hasAttribute('data-weir-modern')) return
    var waits = isModule(tag) || given.late || tag.hasAttribute('defer') && !tag.hasAttribute('async')
    ;(waits ? deferred : prompt).push(tag)
  }

  /** Puts swallowed tags back into the page, as elements that have been started already. */
  function unpack(swallower) {
    var box = document.createElement('div')
    box.innerHTML = policy.createHTML('<br>' + swallower.text.replace(/^<!--/, '') + '</script>')
    ;[].slice.call(box.childNodes, 1).forEach(function (node) {
      if (node.tagName && (node.hasAttribute('data-weir-own') || node.hasAttribute('data-weir-test'))) return
      if (node.tagName) take(node)
      swallower.parentNode.insertBefore(node, swallower)
    })
    remove(swallower)
  }

  function collect() {
    all('[data-weir-held="' + name + '"]').forEach(function (tag) {
      if (tag.type === 'weir/off') unpack(tag)
      else if (tag.type === 'weir/held' && !tag.weirTaken) take(tag)
    })
  }

  /** Runs a tag that is no legacy module: a classic twin, or a script from elsewhere that had to wait. */
  function replay(tag, done) {
    var twin = twinOf(tag), url = twin || tag.src, script = like(tag, document.createElement('script'), twin)
    var loads = url && (!isModule(tag) || 'noModule' in script)
    script.weirTaken = true
    script.async = tag.hasAttribute('async')
    if (url) script.src = policy.createScriptURL(url)
    else script.text = policy.createScript(tag.text)
    if (loads) script.addEventListener('load', done), script.addEventListener('error', done)
    // The page may have dropped the tag meanwhile, which does not stop a script.
    if (document.documentElement.contains(tag)) tag.parentNode.replaceChild(script, tag)
    else document.head.appendChild(script)
    showUrl(script, tag)
    if (!loads) done()
  }

  /** Runs at each of the gate's tags, while the parser waits. */
  function turn(tag) {
    if (!isParsing() || tag.async) return
    collect()
    while (prompt.length && prompt[0].hasAttribute('async')) replay(prompt.shift(), Boolean)
    var follows = tag.getAttribute('data-weir-gate')
    if (prompt.length) {
      // The twin blocks the parser, and a copy of the gate's tag comes back here after it.
      var again = like(tag, document.createElement('a'))
      if (tag.src) again.setAttribute('src', tag.src)
      twins.write(prompt.shift())
      write(markupOf(again, tag.text))
    } else if (/hold/.test(follows) || /test/.test(follows) && !tag.weirTested) {
      // After "<!--" an end tag closes only the start tag before it, until "-->" in the last of them.
      write('<script type="weir/off" data-weir-held="' + name + '">' + (/hold/.test(follows) ? '<!--' : ''))
    }
  }

  function isLegacyModule(tag) {
    return isModule(tag) && twinOf(tag)
  }

  function runDeferred(finish) {
    if (!deferred.length) return finish()
    function next() { runDeferred(finish) }
    if (isLegacyModule(deferred[0]) && self.System) return modules.run(twinOf(deferred.shift()), next)
    // With externalSystemJS, the page's own tag for it may come after a module.
    var others = []
    for (var i = 0; i < deferred.length && !(self.System && isLegacyModule(deferred[i])); i++) {
      if (!isLegacyModule(deferred[i])) others.push(deferred.splice(i--, 1)[0])
    }
    if (!others.length) return whenLoaded(function () {
      if (self.System) return next()
      report(Error('weir: the legacy build cannot start, because SystemJS has not loaded'))
      finish()
    })
    // Scripts that are not async load side by side, and run in order.
    var left = others.length
    others.forEach(function (tag) {
      replay(tag, function () { if (!--left) next() })
    })
  }

  function runHeld(finish, postpone) {
    collect()
    while (prompt.length) replay(prompt.shift(), Boolean)
    if (deferred.length) postpone()
    var urls = deferred.filter(isLegacyModule).map(twinOf)
    if (self.System && urls.length && deferred.length > 1) modules.fetch(urls)
    runDeferred(finish)
  }

  function tell(script, type) {
    var event = document.createEvent('Event')
    event.initEvent(type, false, false)
    script.dispatchEvent(event)
  }

  /** A module that a loader adds, or a router adds again, goes through SystemJS. */
  function divertModule(script) {
    var url = twinOf(script) || script.src && modules.has(script.src) && script.src
    if (!url) return
    var type = script.type
    script.type = 'weir/off'
    modules.load(url).then(function () { tell(script, 'load') }, function (error) {
      tell(script, 'error')
      report(error)
    })
    return function () { script.type = type }
  }

  function prepare(script) {
    if (script.weirTaken) return
    var afterwards = isModule(script) ? divertModule(script) : twins && twins.divert(script)
    script.weirTaken = Boolean(afterwards)
    return afterwards
  }

  function importForPage(specifier, from) {
    if (self.System) return modules.load(specifier, from)
    return new Promise(whenLoaded).then(function () { return modules.load(specifier, from) })
  }

  remove(document.currentScript)
  all('script').forEach(function (tag) {
    var url = tag.src || tag.getAttribute('data-weir-src') || ''
    if (!url.indexOf(given.folder) && /\/(polyfills|weir-loader)-legacy-\w+\.js/.test(url)) remove(tag)
  })
  var whenLoaded = postponePageEvents(runHeld)
  if (pageImports) self.__weir_import = importForPage
  var twins = createTwins && createTwins(policy, { twinOf: twinOf, hashOf: hashOf, like: like, showUrl: showUrl, isModule: isModule })
  watchAddedScripts(prepare)
  gate.legacy = turn
  if (!given.late) turn(given.tag)
}
