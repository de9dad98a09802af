// Helpers for for-of, spread and array patterns.
import { method, requireObject, symbol } from './values.js'

var iteratorKey = symbol('iterator')

var arrayValues = Array.prototype[iteratorKey]

export function getIterator(iterable) {
  return openIterator(iterable, iterable[iteratorKey])
}

/** @needs Symbol Symbol.iterator */
function openIterator(iterable, open) {
  if (open !== undefined && open !== null) return requireObject(open.call(iterable), 'The iterator')
  // Old engines have lists, such as `arguments`, that no polyfill can make iterable.
  var tag = Object.prototype.toString.call(iterable)
  var isList = typeof iterable.length === 'number' && tag !== '[object Object]' && typeof iterable !== 'function'
  if (!isList || typeof iteratorKey === 'symbol') throw new TypeError(tag + ' is not iterable')
  var index = 0
  return {
    next: function () {
      if (index >= iterable.length) return { done: true }
      var item = iterable[index++]
      var isPair = tag === '[object String]' && /^[\ud800-\udbff][\udc00-\udfff]/.test(item + iterable[index])
      return { value: isPair ? item + iterable[index++] : item }
    },
  }
}

/** A walk over an iterable. Its methods have short names because every loop spells them out. */
function Walk(iterable) {
  var open = iterable[iteratorKey]
  this.v = undefined
  this.done = false
  this.index = 0
  this.array = open === arrayValues && Array.isArray(iterable) ? iterable : undefined
  this.iterator = this.array ? undefined : openIterator(iterable, open)
  this.next = this.array ? undefined : this.iterator.next
}

Walk.prototype = {
  /** Moves to the next item, and puts it in `v` unless it is skipped. */
  n: function (skip) {
    if (this.done) return false
    // An iterator that has thrown is finished, and must not be closed.
    this.done = true
    if (this.array) {
      if (this.index >= this.array.length) return false
      this.v = this.array[this.index++]
    } else {
      var result = requireObject(this.next.call(this.iterator), 'The iterator result')
      if (result.done) return false
      if (!skip) this.v = result.value
    }
    this.done = false
    return true
  },
  /** Takes the next item. */
  t: function () {
    return this.n() ? this.v : undefined
  },
  /** Takes the rest. */
  r: function () {
    var items = []
    while (this.n()) items[items.length] = this.v
    return items
  },
  /** Finishes early. */
  f: function () {
    if (this.done || this.array) return
    this.done = true
    var close = method(this.iterator, 'return')
    if (close) requireObject(close.call(this.iterator), 'The iterator result')
  },
  /** Finishes because of an error, which outranks any that closing gives. */
  e: function (error) {
    try {
      this.f()
    } catch (outranked) {
      throw error
    }
    throw error
  },
}

export function iterate(iterable) {
  return new Walk(iterable)
}

export function toArray(iterable) {
  return iterate(iterable).r()
}

export function take(iterable, count) {
  if (Array.isArray(iterable) && iterable[iteratorKey] === arrayValues) return iterable
  var walk = iterate(iterable)
  var items = []
  while (items.length < count) items[items.length] = walk.t()
  walk.f()
  return items
}

/** The parameters from `start` on. */
export function restArguments(all, start) {
  for (var items = [], i = start || 0; i < all.length; i++) items[items.length] = all[i]
  return items
}

/** A for-in loop that can be suspended: gives each key that is still there, then undefined. */
export function keysOf(object) {
  var keys = []
  var index = 0
  for (var key in object) keys.push(key)
  return function () {
    while (index < keys.length) if (keys[index++] in Object(object)) return keys[index - 1]
  }
}
