// The gate. Its first tag in a page decides what the browser gets, and writes the tags for that.
// In the legacy build each of its tags then hands over to start.js, which holds back the scripts
// that follow. `data-weir-gate` tells what follows: "test" for the syntax test, "hold" for those.
import { all, createPolicy, draft, folderOf, isParsing, markupOf, remove } from './tags.js'
import { failsInFrame, filesFor, mayRunModernChunks, watchTest } from './verdict.js'

function createGate(plan, loadByHash) {
  var tag, decided, endWatch

  function decide(parses) {
    var files = filesFor(plan, parses)
    decided = true
    endWatch = endWatch && endWatch()
    if (!files.length) return
    var policy = createPolicy(), folder = folderOf(tag)
    if (!parses) turn.handOver = { tag: tag, folder: folder, policy: policy }
    files.forEach(function (file) {
      if (loadByHash) return loadByHash(folder + file[0], policy)
      var script = draft(tag)
      script.setAttribute('src', folder + file[0])
      if (file[1]) script.setAttribute('integrity', file[1])
      document.write(policy.createHTML(markupOf(script)))
    })
  }

  function lastScript() {
    return all('[data-weir-test]').pop() || tag
  }

  /** The syntax test passes true. Tags remove themselves, since frameworks hydrate the page. */
  function turn(passed) {
    var script = document.currentScript || all('[data-weir-gate]').pop()
    remove(script)
    if (passed) return endWatch && decide(true)
    tag = script
    if (turn.legacy) return turn.legacy(tag)
    if (decided || !isParsing()) return
    if (!mayRunModernChunks(plan, tag) || plan.sample && failsInFrame(plan.sample, tag)) return decide(false)
    if (!plan.sample) return decide(true)
    endWatch = watchTest(lastScript, function () {
      remove(lastScript())
      tag.weirTested = true
      decide(false)
    })
  }

  document.addEventListener('readystatechange', function () { all('[data-weir-own]').forEach(remove) })
  return turn
}

export default function (name, plan, loadByHash) {
  ;(self[name] = self[name] || createGate(plan, loadByHash))()
}
