// Turns regjsparser's nodes for one character into tests of a code point.
import { fold, fromCodePoint, inAnyCase } from './text.js'

export function isLineEnd(point) {
  return point === 10 || point === 13 || point === 0x2028 || point === 0x2029
}

function between(bounds) {
  return function (point) {
    var low = 0, high = bounds.length
    while (low < high) {
      var middle = low + high >> 1
      if (bounds[middle] <= point) low = middle + 1
      else high = middle
    }
    return low % 2 === 1
  }
}

var ESCAPES = {
  d: between([48, 58]),
  w: between([48, 58, 65, 91, 95, 96, 97, 123]),
  s: between([9, 14, 32, 33, 160, 161, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030, 0x205f, 0x2060, 0x3000, 0x3001, 0xfeff, 0xff00]),
}

export function wordTest(mode) {
  return mode.ignoreCase && mode.unicode ? inAnyCase(ESCAPES.w, true) : ESCAPES.w
}

function not(test) {
  return function (point) { return !test(point) }
}

/** The engine's own members of a property or, if it has none, those of weir's table. */
function propertyTest(name, Native) {
  var table = self.__weirUnicode || {}, short = name.replace('General_Category=', 'gc=').replace('Script=', 'sc=').replace('Script_Extensions=', 'scx=')
  var key = Object.keys(table).filter(function (names) { return names.split(' ').indexOf(short) >= 0 })[0]
  if (!key) {
    var own = new Native('\\p{' + name + '}', 'u')
    return function (point) { return own.test(fromCodePoint(point)) }
  }
  var bound = 0
  return between(table[key].split(' ').map(function (distance) { return (bound += parseInt(distance, 36)) }))
}

/** What a class holds: a test of single characters, and with the v flag lists of code points too. */
function membersOf(node, mode) {
  // With the v flag, cases are joined before sets are combined.
  function leaf(test, negative) {
    test = mode.sets && mode.ignoreCase ? inAnyCase(test, true) : test
    return { test: negative ? not(test) : test, strings: [] }
  }
  switch (node.type) {
    case 'value': return leaf(between([node.codePoint, node.codePoint + 1]))
    case 'characterClassRange': return leaf(between([node.min.codePoint, node.max.codePoint + 1]))
    case 'unicodePropertyEscape': return leaf(propertyTest(node.value, mode.Native), node.negative)
    case 'characterClassEscape':
      return leaf(/w/i.test(node.value) ? wordTest(mode) : ESCAPES[node.value.toLowerCase()], node.value < 'a')
    case 'classStrings': return combine('union', node.strings.map(function (string) {
      return string.characters.length === 1 ? membersOf(string.characters[0], mode) : {
        test: function () { return false },
        strings: [string.characters.map(function (it) { return mode.ignoreCase ? fold(it.codePoint, true) : it.codePoint }).join()],
      }
    }))
  }
  var all = combine(node.kind, node.body.map(function (child) { return membersOf(child, mode) }))
  return node.negative && mode.sets ? { test: not(all.test), strings: [] } : all
}

function combine(kind, parts) {
  function holds(isIn) {
    return kind === 'union' ? parts.some(isIn) : kind === 'intersection' ? parts.every(isIn) : isIn(parts[0]) && !parts.slice(1).some(isIn)
  }
  return {
    test: function (point) { return holds(function (part) { return part.test(point) }) },
    strings: [].concat.apply([], parts.map(function (part) { return part.strings })).filter(function (string) {
      return holds(function (part) { return part.strings.indexOf(string) >= 0 })
    }),
  }
}

export function setOf(node, mode) {
  if (node.type === 'dot') return { test: mode.dotAll ? function () { return true } : not(isLineEnd), strings: [] }
  var members = membersOf(node, mode), test = members.test
  if (!mode.sets) {
    if (mode.ignoreCase) test = inAnyCase(test, mode.unicode)
    if (node.type === 'characterClass' && node.negative) test = not(test)
  }
  return { test: test, strings: members.strings.map(function (string) { return string ? string.split(',').map(Number) : [] }) }
}
