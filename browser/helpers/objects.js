// Helpers for object literals and object patterns.
import { isObject, named, symbol, typeOf } from './values.js'

/** Converts a computed key once, at the moment that the language does. */
export function toKey(value) {
  if (!isObject(value) || typeOf(value) === 'symbol') return typeOf(value) === 'symbol' ? value : String(value)
  var convert = value[symbol('toPrimitive')]
  if (convert === undefined || convert === null) {
    var holder = Object.create(null)
    holder[value] = true
    return ownKeys(holder)[0]
  }
  var primitive = convert.call(value, 'string')
  if (isObject(primitive) && typeOf(primitive) !== 'symbol') throw new TypeError('Cannot convert object to primitive value')
  return toKey(primitive)
}

function ownKeys(object) {
  var keys = Object.getOwnPropertyNames(object)
  return Object.getOwnPropertySymbols ? keys.concat(Object.getOwnPropertySymbols(object)) : keys
}

export function put(object, key, descriptor) {
  var own = typeof object === 'function' && key !== 'prototype' && Object.getOwnPropertyDescriptor(object, key)
  // Old engines lock a function's `name` and `length`. Keeping those beats failing to load.
  if (!own || own.configurable) Object.defineProperty(object, key, descriptor)
}

/** Creates properties from pairs of key and value, without running inherited setters. */
export function defineValues(object) {
  for (var i = 1; i < arguments.length; i += 2) {
    var key = typeof arguments[i] === 'string' ? arguments[i] : toKey(arguments[i])
    put(object, key, { value: arguments[i + 1], writable: true, enumerable: true, configurable: true })
  }
  return object
}

/** Creates a method (kind 0), getter (1) or setter (2), and names it after its key. */
export function defineFunction(object, key, fn, kind, hidden) {
  var descriptor = kind ? {} : { writable: true }
  key = toKey(key)
  descriptor[['value', 'get', 'set'][kind || 0]] = named(fn, key, ['', 'get ', 'set '][kind || 0])
  descriptor.enumerable = !hidden
  descriptor.configurable = true
  put(object, key, descriptor)
  return object
}

export function setPrototype(object, prototype) {
  if (prototype !== null && !isObject(prototype)) return object
  if (Object.setPrototypeOf) return Object.setPrototypeOf(object, prototype)
  object.__proto__ = prototype
  return object
}

function copyOwn(target, source, except) {
  if (source === undefined || source === null) return target
  source = Object(source)
  var keys = typeof Reflect === 'object' && Reflect.ownKeys ? Reflect.ownKeys(source) : ownKeys(source)
  for (var i = 0; i < keys.length; i++) {
    var key = keys[i]
    if ((except && except.indexOf(key) >= 0) || !Object.prototype.propertyIsEnumerable.call(source, key)) continue
    // Assigning is quicker, and in old engines it alone keeps a repeated key in its place.
    var assigns = !(key in target) || (Object.getOwnPropertyDescriptor(target, key) || {}).writable
    if (assigns) target[key] = source[key]
    else defineValues(target, key, source[key])
  }
  return target
}

export function spread(target) {
  for (var i = 1; i < arguments.length; i++) copyOwn(target, arguments[i])
  return target
}

export function required(value) {
  if (value === undefined || value === null) throw new TypeError('Cannot destructure ' + value)
  return value
}

export function rest(source, except) {
  return copyOwn({}, required(source), except)
}
