// Runs a compiled pattern. It backtracks on a stack of its own, so no input can overflow the engine's.
import { advance, isPairAt, pointAt } from './text.js'

export var CHARACTER = 0, FORK = 1, JUMP = 2, STEP = 3, LOOK = 4, LOOP = 5, DONE = 6

/** In numbers, of which a way back takes two. */
var LARGEST_STACK = 8e6

/**
 * @param slots the bounds of captures and the state of loops, which it changes
 * @returns where the match ends, or -1 with the slots as they were
 */
export function run(code, text, position, slots, unicode) {
  var stack = [], at = 0

  // On the stack, a negative number is a slot, with its old value. Any other is where to try next.
  function set(slot, value) {
    if (slots[slot] !== value) stack.push(~slot, slots[slot])
    slots[slot] = value
  }

  for (;;) {
    var step = code[at++], holds = true
    switch (step.kind) {
      case CHARACTER:
        var start = !step.backward ? position : position - (unicode && isPairAt(text, position - 2) ? 2 : 1)
        holds = start >= 0 && start < text.length && step.test(pointAt(text, start, unicode))
        position = step.backward ? start : advance(text, start, unicode)
        break
      case FORK:
        stack.push(step.lazy ? at : step.target, position)
        if (step.lazy) at = step.target
        break
      case JUMP:
        at = step.target
        break
      case STEP:
        position = step.take(text, position, slots, set)
        holds = position >= 0
        break
      case LOOK:
        var seen = slots.slice()
        holds = run(step.code, text, position, seen, unicode) >= 0 !== step.negative
        if (holds) seen.forEach(function (value, slot) { set(slot, value) })
        break
      case LOOP:
        // The next step is a fork, which is for the rounds that may or may not be made.
        if (slots[step.count] < step.min) at++
        else if (slots[step.count] >= step.max) at = code[at].target
        break
      default:
        return position
    }
    if (stack.length > LARGEST_STACK) throw RangeError('This regular expression backtracks too deeply for its fallback')
    while (!holds) {
      if (!stack.length) return -1
      var value = stack.pop(), place = stack.pop()
      holds = place >= 0
      if (holds) at = place, position = value
      else slots[~place] = value
    }
  }
}
