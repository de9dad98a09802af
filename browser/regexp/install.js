// Puts a RegExp in place that gives the engine's own object where it can, and a Pattern where not.
import { define } from '../web/define.js'
import { Pattern, exec, prepare } from './pattern.js'
import { STRING_METHODS } from './string-methods.js'

var MOST_PROGRAMS = 200

function installMethods(Native) {
  var methods = (Pattern.prototype = Object.create(Native.prototype)), symbols = self.Symbol || {}, probe = {}
  define(methods, 'exec', exec)
  define(methods, 'test', function (text) { return this.exec(text) !== null })
  define(methods, 'toString', function () { return '/' + this.source + '/' + this.flags })
  if (symbols.toStringTag) define(methods, symbols.toStringTag, 'RegExp')
  probe[symbols.split] = function () { return probe }
  var dispatches = typeof symbols.split === 'symbol' && ''.split(probe) === probe
  Object.keys(STRING_METHODS).concat('replaceAll').forEach(function (name) {
    var own = STRING_METHODS[name] || STRING_METHODS.replace, ofStrings = ''[name]
    if (symbols[name]) define(methods, symbols[name], function (text, more) { return own.call(this, String(text), more) })
    if (ofStrings && !(dispatches && symbols[name === 'replaceAll' ? 'replace' : name])) {
      define(String.prototype, name, function (pattern, more) {
        return pattern instanceof Pattern ? own.call(pattern, String(this), more) : ofStrings.apply(this, arguments)
      })
    }
  })
}

/** @param parser regjsparser */
export default function (parser) {
  if (self.__weirRegExp) return
  var Native = (self.__weirRegExp = self.RegExp), programs = Object.create(null), count = 0, knowsProperties = false
  try {
    knowsProperties = new Native('\\p{L}', 'u').test('a')
  } catch (unknown) {
    // Some engines throw, and some take it for plain text.
  }

  function create(source, flags) {
    var key = flags + '/' + source, program = programs[key]
    if (!program) {
      try {
        if (knowsProperties || !/[uv]/.test(flags) || !/\\p\{/i.test(source)) return new Native(source, flags)
      } catch (refused) {
        // If it is no pattern at all, the parser says so.
      }
      if (++count > MOST_PROGRAMS) programs = Object.create(null), count = 0
      program = programs[key] = prepare(source, flags, parser.parse, Native)
    }
    return new Pattern(source, flags, program)
  }

  function RegExp(pattern, flags) {
    var constructing = this instanceof RegExp, given = pattern instanceof Native || {}.toString.call(pattern) === '[object RegExp]'
    if (given && flags === undefined) {
      if (!constructing) return pattern
      flags = /\w*$/.exec(pattern)[0]
    }
    var made = create(given ? pattern.source : pattern === undefined ? '' : String(pattern), flags === undefined ? '' : String(flags))
    var subclass = constructing && Object.getPrototypeOf(this)
    if (!subclass || subclass === Native.prototype || !Object.setPrototypeOf) return made
    if (made instanceof Pattern) define(made, 'exec', exec)
    return Object.setPrototypeOf(made, subclass)
  }

  RegExp.prototype = Native.prototype
  // Static members, such as $1, stay the engine's.
  Object.getOwnPropertyNames(Native).concat(self.Symbol && Symbol.species || []).forEach(function (key) {
    if (!{}.hasOwnProperty.call(RegExp, key) && key !== 'caller' && key !== 'arguments') {
      Object.defineProperty(RegExp, key, {
        configurable: true,
        get: function () { return key === (self.Symbol && Symbol.species) ? this : Native[key] },
        set: function (value) { Native[key] = value },
      })
    }
  })
  installMethods(Native)
  define(Native.prototype, 'constructor', RegExp)
  define(self, 'RegExp', RegExp)
}
