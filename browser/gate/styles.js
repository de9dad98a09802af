// Gives a browser the legacy twin of each style sheet, now and whenever the page gains one.
import { createInlineStyles } from './inline-styles.js'
import { all, copyAttributes, folderOf, isParsing, remove } from './tags.js'

/**
 * @param toRoot the way from the gate's folder to the app's
 * @param twins for each sheet's path, the name and the integrity of the twin beside it
 */
export default function (name, toRoot, twins, inline, padding) {
  var gate = self[name], anchor = document.createElement('a'), switched = {}
  var styles = createInlineStyles(inline, padding)
  anchor.href = folderOf(gate.tag) + toRoot
  var root = anchor.href

  /** Another app may have a sheet of the same path, unless a hash is in it. */
  function pathOf(url) {
    var plain = url.replace(/[?#].*/, '')
    return Object.keys(twins).filter(function (path) {
      return plain === root + path || /[-.][\w-]{8,}\.css$/.test(path) && plain.slice(-path.length - 1) === '/' + path
    })[0]
  }

  function point(link, url, path) {
    if (link.hasAttribute('integrity')) link.setAttribute('integrity', twins[path][1])
    link.setAttribute('href', url.replace(/[^/?#]*(?=[?#]|$)/, twins[path][0]))
    switched[link.href] = true
  }

  function switchLink(link) {
    var path = pathOf(link.href)
    if (path) point(link, link.href, path)
    else if (!switched[link.href]) link.sheet ? styles.pad(link) : link.addEventListener('load', function () { styles.pad(link) })
  }

  function visit(node) {
    if (node.tagName === 'LINK') switchLink(node)
    else if (/^style$/i.test(node.tagName)) styles.switchStyle(node)
  }

  function visitAll(node) {
    visit(node)
    if (node.firstElementChild) [].forEach.call(node.querySelectorAll('link,style'), visit)
  }

  /** A link that is switched no longer holds up the first paint, so a copy does until the page has loaded. */
  function holdPaint(path) {
    var copy = copyAttributes(gate.tag, document.createElement('link'), ['crossorigin', 'nonce'])
    if (twins[path][1]) copy.setAttribute('integrity', '')
    point(copy, root + path, path)
    document.write(gate.policy.createHTML('<link rel="stylesheet" data-weir-copy' + copy.outerHTML.slice(5)))
  }

  function dropCopies(event) {
    var link = event.target
    if (link.tagName === 'LINK' && link.hasAttribute('data-weir-copy')) return
    all('[data-weir-copy]').forEach(function (copy) {
      if (link === document || link.rel === 'stylesheet' && link.href === copy.href) remove(copy)
    })
  }

  remove(document.currentScript)
  if (isParsing() && !gate.late) {
    (gate.tag.getAttribute('data-weir-sheets') || '').split(' ').filter(function (path) { return twins[path] }).forEach(holdPaint)
    document.addEventListener('load', dropCopies, true)
    self.addEventListener('load', dropCopies)
  }
  visitAll(document.documentElement)
  // The parser may add a style element before its text.
  document.addEventListener('DOMContentLoaded', function () { visitAll(document.documentElement) })
  var Observer = self.MutationObserver || self.WebKitMutationObserver
  if (!Observer) return document.addEventListener('DOMNodeInserted', function (event) { visitAll(event.target) })
  new Observer(function (changes) {
    changes.forEach(function (change) {
      visit(change.type === 'characterData' && change.target.parentNode || change.target)
      ;[].forEach.call(change.addedNodes || [], visitAll)
    })
  }).observe(document, { subtree: true, childList: true, characterData: true, attributes: true, attributeFilter: ['href'] })
}
