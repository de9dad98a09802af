// Helpers for #names. Each becomes a function that takes an object and gives a reference to the member.
import { reference, requireObject } from './values.js'

/**
 * A field, or the brand that a class's private methods share.
 * @needs WeakMap
 */
export function privateField() {
  var cells = new WeakMap()
  function member(object) {
    var cell = cells.get(object)
    if (!cell) throw new TypeError('Cannot use a private member of an object whose class did not declare it')
    return cell
  }
  member.has = function (object) {
    return cells.has(requireObject(object, "The right side of 'in'"))
  }
  member.add = function (object, value) {
    if (cells.has(object)) throw new TypeError('Cannot initialize a private member twice')
    cells.set(object, { v: value })
  }
  return member
}

function branded(brand, referenceFor) {
  function member(object) {
    brand(object)
    return referenceFor(object)
  }
  member.has = brand.has
  return member
}

export function privateMethod(brand, fn) {
  var cell = reference(function () { return fn }, function () {
    throw new TypeError('A private method is not writable')
  })
  return branded(brand, function () { return cell })
}

export function privateAccessor(brand, get, set) {
  return branded(brand, function (object) {
    return reference(function () {
      if (!get) throw new TypeError('This private accessor has no getter')
      return get.call(object)
    }, function (value) {
      if (!set) throw new TypeError('This private accessor has no setter')
      set.call(object, value)
    })
  })
}
