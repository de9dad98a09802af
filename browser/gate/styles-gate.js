// The gate of a page whose scripts need none, or have theirs only later.
import { all, copyAttributes, createPolicy, folderOf, isParsing, remove, urlOf, writeScript } from './tags.js'

export default function (name, styles, loadByHash) {
  var tag = document.currentScript || all('[data-weir-sheets]').pop()
  if (self[name]) return remove(tag)
  // The page's own function may have added the tag, and then nothing can be written.
  var gate = self[name] = { tag: tag, late: !isParsing() || tag.async }
  styles().forEach(function (file) {
    gate.policy = createPolicy()
    if (!gate.late) return writeScript(file, tag, gate.policy, loadByHash)
    var script = copyAttributes(tag, document.createElement('script'), ['crossorigin', 'nonce', 'referrerpolicy'])
    script.src = gate.policy.createScriptURL(urlOf(file, folderOf(tag)))
    script.integrity = file[1]
    document.head.appendChild(script)
  })
  remove(tag)
}
