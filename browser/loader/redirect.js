// Turns URLs that code computes to the legacy files that stand for them. Each table goes from a
// file's path in the app's folder to the name of its stand-in, which lies beside it.

import { originOf, resolveUrl } from '../helpers/urls.js'

function decode(url) {
  try {
    return decodeURIComponent(url)
  } catch (notEscaped) {
    return url
  }
}

/** Puts `map(url)` in the place of a method's first arguments, where it gives one. */
function redirectArguments(owner, method, first, count, map) {
  var original = owner && owner[method]
  if (!original) return
  owner[method] = function () {
    return original.apply(this || owner, [].map.call(arguments, function (value, index) {
      return index >= first && index < first + count && map(value) || value
    }))
  }
}

function redirectWorkers(kind, starterOf) {
  var Native = self[kind]
  if (!Native) return
  self[kind] = function (url, options) {
    var starter = starterOf(url)
    // A starter is a classic script, and the oldest shared workers take a name in place of options.
    if (starter && options && typeof options === 'object') options = kind === 'Worker' ? { name: options.name } : options.name
    var worker = options === undefined ? new Native(starter || url) : new Native(starter || url, options)
    var subclassed = this && Object.setPrototypeOf && this.constructor !== Native
    return subclassed ? Object.setPrototypeOf(worker, Object.getPrototypeOf(this)) : worker
  }
  self[kind].prototype = Native.prototype
}

function redirectServiceWorkers(container, starterOf) {
  var register = container.register
  container.register = function (url, options) {
    var starter = starterOf(url)
    if (!starter) return register.apply(this, arguments)
    return register.call(this, starter, options && { scope: options.scope, updateViaCache: options.updateViaCache })
  }
}

/** @param toRoot the way from this file to the app's folder */
export default function (toRoot, scripts, workers, serviceWorkers) {
  var page = self.document
  var own = page && (page.currentScript || [].pop.call([].slice.call(page.querySelectorAll('script[src*="polyfills-legacy"]'))))
  var root = resolveUrl(toRoot, own && (own.src || own.getAttribute('data-weir-src')) || location.href)

  function find(table, given) {
    var parts = /^([^?#]*)([\s\S]*)/.exec(given)
    var url = resolveUrl(parts[1], page && (page.baseURI || (page.querySelector('base[href]') || 0).href) || location.href)
    var path = decode(url).indexOf(decode(root)) ? '' : decode(url).slice(decode(root).length)
    // Beside a CDN, the page's own origin serves some of the folder, as workers need.
    if (!path && originOf(url) === originOf(location.href) && originOf(url) !== originOf(root)) {
      path = decode(url.slice(originOf(url).length + 1))
      while (path && !{}.hasOwnProperty.call(table, path)) path = path.replace(/^[^/]*\/?/, '')
    }
    return {}.hasOwnProperty.call(table, path) && url.replace(/[^/]*$/, '') + table[path] + parts[2]
  }

  function trustedIn(table) {
    return function (url) {
      var found = find(table, url)
      return found && self.__weirUrl(found)
    }
  }

  if (Object.keys(scripts).length) {
    var ofOtherApps = self.__weirTwin || Boolean.bind(null, false)
    self.__weirTwin = function (url) { return find(scripts, url) || ofOtherApps(url) }
    redirectArguments(self, 'importScripts', 0, Infinity, trustedIn(scripts))
    // jQuery fetches a script's text, and runs that.
    redirectArguments(self.XMLHttpRequest && XMLHttpRequest.prototype, 'open', 1, 1, find.bind(null, scripts))
  }
  if (Object.keys(workers).length) {
    redirectWorkers('Worker', trustedIn(workers))
    redirectWorkers('SharedWorker', trustedIn(workers))
  }
  if (Object.keys(serviceWorkers).length && 'serviceWorker' in navigator) {
    redirectServiceWorkers(navigator.serviceWorker, trustedIn(serviceWorkers))
  }
}
