// Helpers for operators, literals and variables.

export function isObject(value) {
  return (typeof value === 'object' && value !== null) || typeof value === 'function'
}

export function requireObject(value, what) {
  if (!isObject(value)) throw new TypeError(what + ' is not an object')
  return value
}

/** A well-known symbol, or the key that libraries agree on where it is missing. */
export function symbol(name) {
  return (typeof Symbol === 'function' && Symbol[name]) || '@@' + name
}

export function method(object, key) {
  var found = object[key]
  if (found === undefined || found === null) return undefined
  if (typeof found !== 'function') throw new TypeError(String(key) + ' is not a function')
  return found
}

export function hide(object, key, value) {
  return Object.defineProperty(object, key, { value: value, writable: true, configurable: true })
}

/** `typeof`, which must not take a polyfilled symbol for an object. */
export function typeOf(value) {
  var type = typeof value
  var polyfilled = type === 'object' && typeof Symbol === 'function' && typeof Symbol.iterator === 'object'
  return polyfilled && value instanceof Symbol ? 'symbol' : type
}

var hasInstance = symbol('hasInstance')

export function instanceOf(value, type) {
  var test = typeof hasInstance === 'object' && isObject(type) && type[hasInstance]
  return test && test !== Function.prototype[hasInstance] ? !!test.call(type, value) : value instanceof type
}

var toPrimitive = symbol('toPrimitive')

/** A template's substitution. Unlike `+` it prefers `toString`; unlike `String` it refuses symbols. */
export function text(value) {
  if (typeof value === 'string') return value
  var convert = typeof toPrimitive === 'object' && isObject(value) && value[toPrimitive]
  return ''.concat(convert ? convert.call(value, 'string') : value)
}

export function template(cooked, raw) {
  return Object.freeze(Object.defineProperty(cooked, 'raw', { value: Object.freeze(raw || cooked.slice()) }))
}

export function power(base, exponent) {
  if (typeof base === 'number') return Math.pow(base, exponent)
  // Negating twice gives the number or BigInt that an object stands for.
  base = -(-base)
  exponent = -(-exponent)
  if (typeof base !== 'bigint' || typeof exponent !== 'bigint') return Math.pow(base, exponent)
  if (exponent < 0) throw new RangeError('Exponent must not be negative')
  var result = BigInt(1)
  for (var bits = exponent.toString(2), i = 0; i < bits.length; i++) {
    result *= bits[i] === '1' ? result * base : result
  }
  return result
}

/** Gives a function the name that it would have taken from its place. */
export function named(fn, key, prefix) {
  var own = Object.getOwnPropertyDescriptor(fn, 'name')
  if (!own || (own.configurable && own.writable === false)) {
    var name = typeOf(key) !== 'symbol' ? String(key) : key.description === undefined ? '' : '[' + key.description + ']'
    Object.defineProperty(fn, 'name', { value: (prefix || '') + name, configurable: true })
  }
  return fn
}

/** Something that can stand wherever a variable can: as its property `v`. */
export function reference(get, set) {
  return Object.defineProperty({}, 'v', { get: get, set: set })
}

export function constant(name, value) {
  return reference(function () { return value }, function () {
    throw new TypeError('Assignment to constant variable ' + name)
  })
}

export function dead(name) {
  function refuse() {
    throw new ReferenceError('Cannot access ' + name + ' before initialization')
  }
  return reference(refuse, refuse)
}

export function noTarget() {
  throw new ReferenceError('Invalid assignment target')
}

export function refuseNew(self, arrow) {
  if (self instanceof arrow) throw new TypeError('An arrow function is not a constructor')
}

/**
 * Brings back the names of groups, from pairs of name and number. `replace`, `match` and `matchAll` learn them from
 * `exec`.
 * @needs RegExp.prototype.exec String.prototype.replace String.prototype.match
 */
export function namedGroups(regex, numbers) {
  function byName(list) {
    var groups = Object.create(null)
    for (var i = 0; i < numbers.length; i += 2) {
      if (groups[numbers[i]] === undefined) groups[numbers[i]] = list[numbers[i + 1]]
    }
    return groups
  }
  function Copy(source, flags) {
    return namedGroups(new RegExp(source, flags), numbers)
  }
  Copy[symbol('species')] = Copy
  hide(regex, 'constructor', Copy)
  return hide(regex, 'exec', function (input) {
    var match = RegExp.prototype.exec.call(this, input)
    if (match) match.groups = byName(match)
    if (match && match.indices) match.indices.groups = byName(match.indices)
    return match
  })
}
