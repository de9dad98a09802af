// The gate. Its first tag in a page lets a current browser through, and has choose.js see to others.
// In the legacy build each of its tags then hands over to start.js, which holds back the scripts
// that follow. `data-weir-gate` tells what follows: "test" for the syntax test, "hold" for those.
import { all, createPolicy, folderOf, isParsing, remove, writeScript } from './tags.js'
import { passes, watchTest } from './verdict.js'

/**
 * @param current the checks that only a browser which lacks nothing passes, the syntax aside
 * @param oldest the files for a browser without modules
 * @param styles gives the file that switches this browser's style sheets, if the site has such files
 */
function createGate(current, hasTest, chooser, oldest, loadByHash, styles) {
  var tag, policy, onPass

  function lastScript() {
    return all('[data-weir-test]').pop() || tag
  }

  /** The syntax test passes true. Tags remove themselves, since frameworks hydrate the page. */
  function turn(passed) {
    var script = document.currentScript || all('[data-weir-gate]').pop()
    remove(script)
    if (passed) return onPass && onPass(true)
    if (turn.legacy) return turn.legacy(script)
    if (tag || !isParsing()) return
    tag = turn.tag = script
    if (styles) turn.load(styles())
    if (!('noModule' in tag)) turn.load(oldest, true)
    else if (passes(current)) turn.test(function (parses) { parses || turn.load(chooser) })
    else turn.load(chooser)
  }

  turn.test = function (then) {
    if (!hasTest) return then(true)
    var endWatch = watchTest(lastScript, function () {
      remove(lastScript())
      tag.weirTested = true
      onPass(false)
    })
    onPass = function (parses) {
      onPass = endWatch()
      then(parses)
    }
  }

  turn.load = function (files, legacy) {
    policy = turn.policy = policy || files[0] && createPolicy()
    if (legacy) turn.handOver = { tag: tag, folder: folderOf(tag), policy: policy }
    files.forEach(function (file) { writeScript(file, tag, policy, loadByHash) })
  }

  document.addEventListener('readystatechange', function () { all('[data-weir-own]').forEach(remove) })
  return turn
}

export default function (name, current, hasTest, chooser, oldest, loadByHash, styles) {
  ;(self[name] = self[name] || createGate(current, hasTest, chooser, oldest, loadByHash, styles))()
}
