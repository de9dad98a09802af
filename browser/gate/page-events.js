// Held scripts run later than they would have, so the page must not hear that it is ready before.
import { isParsing } from './tags.js'

export function report(error) {
  setTimeout(function () { throw error })
}

function createEvent(type, bubbles) {
  var event = document.createEvent('Event')
  event.initEvent(type, bubbles, false)
  return event
}

/**
 * Keeps the listeners for an event that are added from now on.
 * @returns a function that adds them after all or, if the event is past, calls them
 */
function keepListeners(target, type) {
  var add = target.addEventListener, drop = target.removeEventListener, kept = []
  var owned = {}.hasOwnProperty.call(target, 'addEventListener')
  function forget(listener) {
    kept = kept.filter(function (given) { return given[1] !== listener })
  }
  function adding(name, listener) {
    if (!kept || name !== type || !listener) return add.apply(this || target, arguments)
    forget(listener)
    kept.push(arguments)
  }
  target.addEventListener = adding
  target.removeEventListener = function (name, listener) {
    if (kept && name === type) forget(listener)
    return drop.apply(this || target, arguments)
  }
  return function (past) {
    var waiting = kept
    kept = null
    if (target.addEventListener === adding) {
      target.addEventListener = add
      target.removeEventListener = drop
      if (!owned) delete target.addEventListener, delete target.removeEventListener
    }
    waiting.forEach(function (given) {
      if (past) call(given[1], target, type)
      else target.addEventListener.apply(target, given)
    })
  }
}

function call(listener, target, type) {
  try {
    if (typeof listener === 'function') listener.call(target, createEvent(type, false))
    else listener.handleEvent(createEvent(type, false))
  } catch (error) {
    report(error)
  }
}

/**
 * Once the page is parsed, calls `run` with a function by which it lets DOMContentLoaded and load go.
 * @returns a function that calls its argument when the browser has loaded the page
 */
export function postponePageEvents(run) {
  var READY = 'DOMContentLoaded', add = window.addEventListener, drop = window.removeEventListener
  var loaded = document.readyState === 'complete', finished, stopped, afterLoad = []
  var onload, calledOnload = loaded && window.onload

  // This listener is older than the page's `onload`, and can take that away in time.
  add.call(window, 'load', function () {
    loaded = true
    if (!finished && (onload = window.onload)) window.onload = null
    afterLoad.splice(0, afterLoad.length).forEach(function (action) { action() })
  })
  var releaseLoad = keepListeners(window, 'load'), releaseReady = !isParsing() && keepListeners(document, READY)

  function finish() {
    if (releaseReady) releaseReady(true)
    if (stopped) document.dispatchEvent(createEvent(READY, true))
    finished = true
    releaseLoad(loaded)
    if (onload && !window.onload) window.onload = onload
    if (loaded && window.onload && window.onload !== calledOnload) call(window.onload, window, 'load')
  }

  function parsed(event) {
    drop.call(window, READY, parsed, true)
    run(finish, function () {
      stopped = true
      event.stopImmediatePropagation()
    })
  }

  if (releaseReady) setTimeout(function () { run(finish, Boolean) })
  else add.call(window, READY, parsed, true)
  return function (action) {
    if (loaded) action()
    else afterLoad.push(action)
  }
}
