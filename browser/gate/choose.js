// The gate's second half, which only a browser that may lack something fetches.
import { filesFor } from './files.js'
import { all, remove } from './tags.js'
import { passes } from './verdict.js'

/**
 * No listener can stop an error on its way to those that were added before it. So where scripts
 * have run already, an older browser tries the sample in a frame first. A policy may forbid that.
 */
function failsInFrame(sample, tag, policy) {
  if (!all('script:not([type]),script[type*=script]')[0]) return
  var frame = document.head.appendChild(document.createElement('iframe')), failed
  try {
    var script = frame.contentDocument.createElement('script')
    frame.contentWindow.onerror = function () { return (failed = true) }
    script.setAttribute('nonce', tag.nonce || tag.getAttribute('nonce'))
    script.text = policy.createScript(sample)
    frame.contentDocument.documentElement.appendChild(script)
  } catch (forbidden) {
    failed = false
  }
  document.head.removeChild(frame)
  return failed
}

export default function (name, plan, sample) {
  var gate = self[name]
  function finish(parses) {
    gate.load.apply(null, filesFor(plan, parses))
  }
  remove(document.currentScript)
  if (gate.tag.weirTested || !passes(plan.runs) || sample && failsInFrame(sample, gate.tag, gate.policy)) finish(false)
  else gate.test(finish)
}
