// The part of start.js that only an app with twins of classic scripts needs.
import { watchLateUrls } from './added-scripts.js'
import { all, markupOf, remove } from './tags.js'

/** @param app start.js's own functions */
export default function (policy, app) {
  function writeTwin(tag) {
    var twin = app.twinOf(tag), drafted = app.like(tag, document.createElement('a'), twin)
    drafted.setAttribute('src', twin)
    drafted.setAttribute('data-weir-twin', '')
    remove(tag)
    document.write(policy.createHTML(markupOf(drafted)))
    all('script[data-weir-twin]').forEach(function (script) {
      script.removeAttribute('data-weir-twin')
      app.showUrl(script, tag)
    })
  }

  function classicTwin(script, url) {
    var twin = url && (app.twinOf(script) || self.__weirTwin && self.__weirTwin(url))
    if (twin && script.hasAttribute('integrity')) script.setAttribute('integrity', app.hashOf(twin) || '')
    return twin && policy.createScriptURL(twin)
  }

  function watchWrittenScripts(method) {
    var original = document[method]
    document[method] = function () {
      var html = [].join.call(arguments, '')
      var mapped = html.replace(/(<script\b[^>]*\ssrc=["']?)([^"'\s>]+)/gi, function (whole, start, url) {
        var twin = self.__weirTwin(url)
        return twin ? start + twin : whole
      })
      return original.apply(this, mapped === html ? arguments : [policy.createHTML(mapped)])
    }
  }

  /** Turns a script that is being added to its twin, and gives the function that hides that again. */
  function divert(script) {
    var shown = script.getAttribute('src'), twin = classicTwin(script, shown)
    if (twin) script.setAttribute('src', twin)
    return twin && function () { script.setAttribute('src', policy.createScriptURL(shown)) }
  }

  watchLateUrls(function (script, url) { return !app.isModule(script) && classicTwin(script, String(url)) })
  if (self.__weirTwin) ['write', 'writeln'].forEach(watchWrittenScripts)
  return { write: writeTwin, divert: divert }
}
