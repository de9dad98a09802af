// Turns regjsparser's tree into steps for the machine. Within lookbehind they run backward.
import { CHARACTER, DONE, FORK, JUMP, LOOK, LOOP, STEP } from './machine.js'
import { isLineEnd, setOf, wordTest } from './sets.js'
import { fold, isPairAt, pointAt } from './text.js'

function anchorTest(kind, mode) {
  var isWord = wordTest(mode)
  return function (text, position) {
    var before = text.charCodeAt(position - 1), after = text.charCodeAt(position)
    if (kind === 'start') return position === 0 || mode.multiline && isLineEnd(before)
    if (kind === 'end') return position === text.length || mode.multiline && isLineEnd(after)
    return (position > 0 && isWord(before)) !== (position < text.length && isWord(after)) === (kind === 'boundary')
  }
}

function repeats(text, from, start, length, mode) {
  if (start < 0 || start + length > text.length) return false
  if (mode.unicode && length && (isPairAt(text, start - 1) || isPairAt(text, start + length - 1))) return false
  for (var i = 0; i < length; i += a > 0xffff ? 2 : 1) {
    var a = pointAt(text, from + i, mode.unicode), b = pointAt(text, start + i, mode.unicode)
    if (a !== b && !(mode.ignoreCase && fold(a, mode.unicode) === fold(b, mode.unicode))) return false
  }
  return true
}

function modified(mode, flags) {
  var changed = Object.create(mode), names = { i: 'ignoreCase', m: 'multiline', s: 'dotAll' }
  flags.enabling.split('').forEach(function (flag) { changed[names[flag]] = true })
  flags.disabling.split('').forEach(function (flag) { changed[names[flag]] = false })
  return changed
}

/** @returns the steps, how many groups and slots they have, and the numbers of each name's groups */
export function compile(tree, outerMode) {
  var groups = 1, names = null

  ;(function number(node) {
    node.firstGroup = groups
    if (node.behavior === 'normal' && node.name) {
      names = names || Object.create(null)
      names[node.name.value] = (names[node.name.value] || []).concat(groups)
    }
    if (node.behavior === 'normal') groups++
    ;(node.body || []).forEach(number)
    node.endGroup = groups
  })(tree)
  var slots = 2 * groups

  function program(nodes, outer, backward) {
    var code = []

    function add(step) {
      code.push(step)
      return step
    }

    /** `take` gives the position to go on from, or -1. */
    function act(take) {
      add({ kind: STEP, take: take })
    }

    function sequence(items, mode) {
      ;(backward ? items.slice().reverse() : items).forEach(function (item) { emit(item, mode) })
    }

    function either(choices, emitChoice) {
      choices.map(function (choice, index) {
        var fork = index < choices.length - 1 && add({ kind: FORK })
        emitChoice(choice)
        var exit = fork && add({ kind: JUMP })
        if (fork) fork.target = code.length
        return exit
      }).forEach(function (exit) { if (exit) exit.target = code.length })
    }

    function characters(node, mode) {
      var set = setOf(node, mode)
      // The longest string is tried first, and the empty one last.
      either(set.strings.concat([[-1]]).sort(function (a, b) { return b.length - a.length }), function (points) {
        if (points[0] === -1) add({ kind: CHARACTER, test: set.test, backward: backward })
        else sequence(points.map(function (point) { return { type: 'value', codePoint: point } }), mode)
      })
    }

    function group(node, mode) {
      if (node.behavior === 'ignore') return sequence(node.body, node.modifierFlags ? modified(mode, node.modifierFlags) : mode)
      if (node.behavior !== 'normal') {
        return add({ kind: LOOK, negative: /^neg/.test(node.behavior), code: program(node.body, mode, /behind/.test(node.behavior)) })
      }
      var entered = slots++
      act(function (text, position, state, set) { return set(entered, position), position })
      sequence(node.body, mode)
      act(function (text, position, state, set) {
        set(2 * node.firstGroup, Math.min(position, state[entered]))
        set(2 * node.firstGroup + 1, Math.max(position, state[entered]))
        return position
      })
    }

    function reference(numbers, mode) {
      act(function (text, position, state) {
        var found = numbers.filter(function (it) { return state[2 * it] >= 0 })[0]
        if (!found) return position
        var length = state[2 * found + 1] - state[2 * found], start = backward ? position - length : position
        return !repeats(text, state[2 * found], start, length, mode) ? -1 : backward ? start : start + length
      })
    }

    function loop(node, mode) {
      var body = node.body[0], max = node.max == null ? Infinity : node.max
      var plain = max === Infinity && node.min < 2 && !mode.sets && !/group|reference|anchor/.test(body.type)
      var count = slots++, entered = slots++
      if (!plain) act(function (text, position, state, set) { return set(count, 0), position })
      else if (node.min) emit(body, mode)
      var top = code.length
      if (!plain) add({ kind: LOOP, count: count, min: node.min, max: max })
      var fork = add({ kind: FORK, lazy: !node.greedy })
      if (!plain) act(function (text, position, state, set) {
        for (var slot = 2 * node.firstGroup; slot < 2 * node.endGroup; slot++) set(slot, -1)
        return set(entered, position), position
      })
      emit(body, mode)
      // A round that is not needed must take something.
      if (!plain) act(function (text, position, state, set) {
        return state[count] >= node.min && position === state[entered] ? -1 : (set(count, state[count] + 1), position)
      })
      add({ kind: JUMP, target: top })
      fork.target = code.length
    }

    function emit(node, mode) {
      switch (node.type) {
        case 'alternative': return sequence(node.body, mode)
        case 'disjunction': return either(node.body, function (choice) { emit(choice, mode) })
        case 'group': return group(node, mode)
        case 'quantifier': return loop(node, mode)
        case 'reference':
          if (node.name && !(names && names[node.name.value])) throw SyntaxError('Invalid named capture referenced')
          return reference(node.name ? names[node.name.value] : [node.matchIndex], mode)
        case 'anchor':
          var holds = anchorTest(node.kind, mode)
          return act(function (text, position) { return holds(text, position) ? position : -1 })
        default: return characters(node, mode)
      }
    }

    sequence(nodes, outer)
    add({ kind: DONE })
    return code
  }

  return { code: program([tree], outerMode, false), groups: groups, slots: slots, names: names }
}
