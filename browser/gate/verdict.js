// Finding out what a browser lacks.
import { all } from './tags.js'

/** Whether a function gives something, or there is something at a path such as `Array.prototype.at`. */
export function has(check) {
  try {
    if (check.call) return check()
    var steps = check.split('.'), last = steps.pop(), owner = self
    while (steps.length) owner = owner[steps.shift()]
    return last in owner
  } catch (missing) {
    return false
  }
}

/** All but the syntax. The page is asked for import maps, because a server may have written it. */
export function passes(checks) {
  return checks.every(has) &&
    (!all('[type=importmap]:not([data-weir-pins])')[0] || has(function () { return HTMLScriptElement.supports('importmap') }))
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
