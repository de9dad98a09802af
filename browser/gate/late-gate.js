// The gate of a page whose own function adds the tags, at any time. They come inert, and this
// script last. It loads what the browser lacks, and then starts them, or has start.js do so.
import { filesFor } from './files.js'
import { all, copyAttributes, createPolicy, folderOf, remove, urlOf } from './tags.js'
import { passes, watchTest } from './verdict.js'

export default function (name, plan, testFile) {
  var tag = all('[data-weir-gate="' + name + '"]').pop(), folder = folderOf(tag), policy = createPolicy()

  function add(model, names, url) {
    var script = copyAttributes(model, document.createElement('script'), names)
    script.async = false
    if (url) script.src = policy.createScriptURL(url)
    return script
  }

  function load(file, done) {
    var script = add(tag, ['charset', 'crossorigin', 'nonce', 'referrerpolicy'], urlOf(file, folder))
    if (file[1]) script.setAttribute('integrity', file[1])
    script.onload = script.onerror = done
    return document.head.appendChild(script)
  }

  function revive(held) {
    var names = [].map.call(held.attributes, function (attribute) { return attribute.name })
    var script = add(held, names.filter(function (other) { return other !== 'src' }), held.src)
    script.type = held.getAttribute('data-weir-type') || 'text/javascript'
    if (held.text) script.text = policy.createScript(held.text)
    held.parentNode.replaceChild(script, held)
  }

  /** The files load side by side, and run in order. */
  function start(files, legacy) {
    var left = files.length + 1
    function loaded() {
      if (!--left && !legacy) all('[type="weir/held"][data-weir-held="' + name + '"]').forEach(revive)
    }
    if (legacy) self[name].handOver = { tag: tag, folder: folder, policy: policy, late: true }
    files.forEach(function (file) { load(file, loaded) })
    loaded()
  }

  function decide(parses) {
    start.apply(null, filesFor(plan, parses))
  }

  var passed = false
  self[name] = function () { passed = true }
  if (!('noModule' in tag)) return start(plan.oldest, true)
  if (!passes(plan.runs)) return decide(false)
  if (!testFile) return decide(true)
  var endWatch = watchTest(function () { return test }, Boolean)
  var test = load(testFile, function () {
    endWatch()
    remove(test)
    decide(passed)
  })
}
