// Finding out what a browser lacks.
import { all } from './tags.js'

/** Whether there is something at a path from the global object, such as `Array.prototype.at`. */
export function has(path) {
  var steps = path.split('.'), last = steps.pop(), owner = self
  while (owner && steps.length) owner = owner[steps.shift()]
  return last in Object(owner || 0)
}

/** All but the syntax. The page is asked for import maps, because a server may have written it. */
export function mayRunModernChunks(plan, tag) {
  return 'noModule' in tag && plan.runs(has) &&
    (!all('[type=importmap]:not([data-weir-pins])')[0] || has('HTMLScriptElement.supports') && HTMLScriptElement.supports('importmap'))
}

/** The files that the browser needs before any script of the page. */
export function filesFor(plan, parses) {
  return !parses ? plan.legacy : plan.builtIns.every(has) ? [] : plan.polyfills
}

/**
 * Calls `failed` if the script that `testTag` gives throws, and keeps that error from the page.
 * @returns a function that ends the watch
 */
export function watchTest(testTag, failed) {
  var onerror = self.onerror
  function mute() {}
  function listener(event) {
    var url = testTag().src
    // The error of a script from another origin has no file name.
    if (!event.message || url && event.filename && event.filename !== url) return
    event.stopImmediatePropagation()
    event.preventDefault()
    failed()
  }
  // Taking the handler away would cost it its place among the listeners.
  self.onerror = onerror && mute
  self.addEventListener('error', listener, true)
  return function () {
    self.removeEventListener('error', listener, true)
    if (self.onerror === mute) self.onerror = onerror
  }
}

/**
 * No listener can stop an error on its way to those that were added before it. So where scripts
 * have run already, an older browser tries the sample in a frame first. A policy may forbid that.
 */
export function failsInFrame(sample, tag) {
  if ('popover' in tag || !all('script:not([type]),script[type*=script]')[0]) return
  var frame = document.head.appendChild(document.createElement('iframe')), failed
  try {
    var script = frame.contentDocument.createElement('script')
    frame.contentWindow.onerror = function () { return (failed = true) }
    script.setAttribute('nonce', tag.nonce || tag.getAttribute('nonce'))
    script.text = sample
    frame.contentDocument.documentElement.appendChild(script)
  } catch (forbidden) {
    failed = false
  }
  document.head.removeChild(frame)
  return failed
}
