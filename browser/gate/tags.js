// Reading and making script tags.

export function all(selector) {
  return [].slice.call(document.querySelectorAll(selector))
}

export function remove(node) {
  if (node && node.parentNode) node.parentNode.removeChild(node)
}

/** Browsers hide a nonce from its attribute once the tag is in the page. */
export function attributeOf(tag, name) {
  return name === 'nonce' && tag.nonce || tag.getAttribute(name)
}

export function copyAttributes(from, to, names) {
  names.forEach(function (name) {
    if (from.hasAttribute(name)) to.setAttribute(name, attributeOf(from, name))
  })
  return to
}

/** A script's attributes, on an element that loads nothing and that Trusted Types do not guard. */
export function draft(model) {
  return copyAttributes(model, document.createElement('a'), ['charset', 'crossorigin', 'nonce', 'referrerpolicy'])
}

export function markupOf(drafted, text) {
  return '<script' + drafted.outerHTML.slice(2, -4) + (text || '') + '</script>'
}

/** The folder of the gate's file, which an inline gate names in an attribute. */
export function folderOf(gateTag) {
  var link = document.createElement('a')
  link.href = gateTag.src || gateTag.getAttribute('data-weir-src')
  return link.href.replace(/[^/?#]*([?#].*)?$/, '')
}

/** A file is its URL and, if the page uses that, its integrity. Those that apps share have full URLs. */
export function urlOf(file, folder) {
  return (/^\/|:/.test(file[0]) ? '' : folder) + file[0]
}

/** Loads one of the gate's files while the parser waits. */
export function writeScript(file, gateTag, policy, loadByHash) {
  var url = urlOf(file, folderOf(gateTag)), script = draft(gateTag)
  if (loadByHash) return loadByHash(url, policy)
  script.setAttribute('src', url)
  if (file[1]) script.setAttribute('integrity', file[1])
  document.write(policy.createHTML(markupOf(script)))
}

/** IE 10 calls a page interactive while it is still being parsed. */
export function isParsing() {
  return document.attachEvent ? document.readyState !== 'complete' : document.readyState === 'loading'
}

/** Lets weir's own markup and URLs through `require-trusted-types-for`. */
export function createPolicy() {
  var policy = { createHTML: String, createScript: String, createScriptURL: String }
  return self.trustedTypes ? self.trustedTypes.createPolicy('weir', policy) : policy
}
