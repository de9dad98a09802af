// An object that acts as a regular expression, for a pattern that the engine cannot run.
import { define } from '../web/define.js'
import { compile } from './compile.js'
import { run } from './machine.js'
import { advance, isPairAt } from './text.js'

var FLAGS = { d: 'hasIndices', g: 'global', i: 'ignoreCase', m: 'multiline', s: 'dotAll', u: 'unicode', v: 'unicodeSets', y: 'sticky' }

/** @param parse regjsparser's */
export function prepare(source, flags, parse, Native) {
  if (!/^[dgimsuvy]*$/.test(flags) || /(.).*\1|u.*v|v.*u/.test(flags)) throw SyntaxError('Invalid flags: ' + flags)
  var mode = { ignoreCase: /i/.test(flags), multiline: /m/.test(flags), dotAll: /s/.test(flags), unicode: /[uv]/.test(flags), sets: /v/.test(flags), Native: Native }
  var features = { lookbehind: true, unicodePropertyEscape: true, unicodeSet: true, modifiers: true, namedGroups: mode.unicode || /\(\?<[^=!]/.test(source) }
  return compile(parse(source, flags, features), mode)
}

export function Pattern(source, flags, program) {
  var pattern = this
  define(pattern, '__weirProgram', program)
  define(pattern, 'lastIndex', 0)
  define(pattern, 'source', source.replace(/\\[\s\S]|\[(?:\\[\s\S]|[^\]\\])*]|(\/)/g, function (whole, slash) { return slash ? '\\/' : whole }).replace(/\n/g, '\\n').replace(/\r/g, '\\r') || '(?:)')
  define(pattern, 'flags', flags.split('').sort().join(''))
  Object.keys(FLAGS).forEach(function (flag) { define(pattern, FLAGS[flag], flags.indexOf(flag) >= 0) })
}

/** Goes past any setter that arrays inherit. */
function put(list, key, value) {
  return Object.defineProperty(list, key, { value: value, writable: true, enumerable: true, configurable: true })
}

function withGroups(list, names) {
  var groups = names ? Object.create(null) : undefined
  for (var name in names) put(groups, name, list[names[name].filter(function (number) { return list[number] !== undefined })[0]])
  return put(list, 'groups', groups)
}

function resultOf(pattern, text, slots) {
  var program = pattern.__weirProgram, bounds = []
  for (var i = 0; i < program.groups; i++) bounds[i] = slots[2 * i] < 0 ? undefined : slots.slice(2 * i, 2 * i + 2)
  var match = bounds.map(function (pair) { return pair && text.slice(pair[0], pair[1]) })
  match.index = slots[0]
  match.input = text
  withGroups(match, program.names)
  if (pattern.hasIndices) put(match, 'indices', withGroups(bounds, program.names))
  return match
}

export function exec(input) {
  var text = String(input), program = this.__weirProgram, unicode = this.unicode || this.unicodeSets
  var remembers = this.global || this.sticky, start = remembers && Math.max(0, Math.floor(this.lastIndex)) || 0, slots = []
  for (var i = 0; i < program.slots; i++) slots[i] = -1
  if (unicode && isPairAt(text, start - 1)) start--
  for (; start <= text.length; start = advance(text, start, unicode)) {
    var end = run(program.code, text, start, slots, unicode)
    if (end >= 0) {
      slots.splice(0, 2, start, end)
      if (remembers) this.lastIndex = end
      return resultOf(this, text, slots)
    }
    if (this.sticky) break
  }
  if (remembers) this.lastIndex = 0
  return null
}
