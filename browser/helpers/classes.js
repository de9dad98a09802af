// Helpers for classes, `super` and `new`.
import { defineValues, defineFunction, put, setPrototype, toKey } from './objects.js'
import { hide, isObject, reference } from './values.js'

/** A polyfilled `Reflect.construct` cannot give a built-in another prototype. */
var nativeConstruct = typeof Reflect === 'object' && Reflect.construct && !Reflect.construct.sham ? Reflect.construct : undefined

export function construct(Type, args) {
  if (nativeConstruct) return nativeConstruct(Type, args)
  return new (Function.prototype.bind.apply(Type, [null].concat(Array.prototype.slice.call(args))))()
}

/** Before IE 11 a prototype cannot be changed, and `__proto__` is a property like any other. */
function parentOf(object) {
  return Object.prototype.hasOwnProperty.call(object, '__proto__') && typeof object === 'function'
    ? object.__proto__ : Object.getPrototypeOf(object)
}

function addMembers(target, members) {
  for (var keys = Object.keys(members || {}), i = 0; i < keys.length; i++) {
    var descriptor = Object.getOwnPropertyDescriptor(members, keys[i])
    descriptor.enumerable = false
    put(target, keys[i], descriptor)
  }
}

/**
 * Members come as two objects or, where their order or keys need it, as one list of triples: key, function and
 * kind (as for `defineFunction`, plus 3 if static).
 */
export function makeClass(Type, members, statics) {
  if (Array.isArray(members)) {
    for (var i = 0; i < members.length; i += 3) {
      var kind = members[i + 2]
      defineFunction(kind < 3 ? Type.prototype : Type, members[i], members[i + 1], kind % 3, true)
    }
  } else {
    addMembers(Type.prototype, members)
    addMembers(Type, statics)
  }
  return Object.defineProperty(Type, 'prototype', { writable: false })
}

function isConstructor(Type) {
  // Old engines call their DOM constructors objects.
  if (!nativeConstruct) return typeof Type === 'function' || (isObject(Type) && /Constructor\]$/.test(Type))
  try {
    var probe = typeof Proxy === 'function' && new Proxy(Type, { construct: function () { return {} } })
    return probe ? !!new probe() : typeof Type === 'function'
  } catch (notConstructor) {
    return false
  }
}

export function makeSubclass(Parent, Type, members, statics) {
  if (Parent !== null && !isConstructor(Parent)) throw new TypeError('Class extends a value that is not a constructor')
  Type.prototype = hide(Object.create(Parent && Parent.prototype), 'constructor', Type)
  if (Parent && Object.getPrototypeOf(setPrototype(Type, Parent)) !== Parent) {
    hide(Type, '__proto__', Parent)
    Object.getOwnPropertyNames(Parent).forEach(function (key) {
      if (!Object.prototype.hasOwnProperty.call(Type, key)) put(Type, key, Object.getOwnPropertyDescriptor(Parent, key))
    })
  }
  if (Parent && !nativeConstruct) {
    hide(Type, '__extendsBuiltIn', Parent !== Object && /\[native code\]|Constructor\]$/.test(String(Parent)))
  }
  return makeClass(Type, members, statics)
}

export function requireNew(self, Type) {
  if (!Object.prototype.isPrototypeOf.call(Type.prototype, self)) {
    throw new TypeError("Class constructor cannot be invoked without 'new'")
  }
}

export function newTarget(self, fn) {
  return Object.prototype.isPrototypeOf.call(fn.prototype || {}, self) ? Object.getPrototypeOf(self).constructor : undefined
}

/** `super(...)`. `made` is what an earlier call of it gave, if there may have been one. */
export function callSuper(self, Type, args, made) {
  requireNew(self, Type)
  var Parent = parentOf(Type)
  var prototype = Object.getPrototypeOf(self)
  var result
  args = args || []
  if (nativeConstruct) {
    var Target = prototype.constructor
    result = nativeConstruct(Parent, args, Target && Target.prototype === prototype ? Target : standIn(prototype))
  } else if (Parent === Function.prototype) {
    throw new TypeError('Super constructor null is not a constructor')
  } else if (Type.__extendsBuiltIn) {
    result = adopt(construct(Parent, args), self)
  } else if (Parent !== Object) {
    result = Parent.apply(self, args)
  }
  if (made && made()) throw new ReferenceError('Super constructor may only be called once')
  return isObject(result) ? result : self
}

function standIn(prototype) {
  function Target() {}
  Target.prototype = prototype
  return Target
}

/** Makes a built-in object an instance of the subclass or, failing that, gives its state to one. */
function adopt(builtIn, self) {
  var prototype = Object.getPrototypeOf(self)
  if (Object.setPrototypeOf || {}.__proto__) return setPrototype(builtIn, prototype)
  Object.getOwnPropertyNames(builtIn).forEach(function (key) {
    put(self, key, Object.getOwnPropertyDescriptor(builtIn, key))
  })
  return self
}

export function initialised(self) {
  if (self === undefined) throw new ReferenceError("Must call super constructor before using 'this'")
  return self
}

export function derivedResult(returned, self) {
  if (isObject(returned)) return returned
  if (returned !== undefined) throw new TypeError('Derived constructors may only return object or undefined')
  return initialised(self)
}

function findProperty(object, key) {
  if (object === null) throw new TypeError('Cannot use a property of null')
  for (; object !== null; object = parentOf(object)) {
    var descriptor = Object.getOwnPropertyDescriptor(object, key)
    if (descriptor) return descriptor
  }
}

function getFrom(parent, key, self) {
  if (nativeConstruct) return Reflect.get(parent, key, self)
  var descriptor = findProperty(parent, key)
  return descriptor && (descriptor.get ? descriptor.get.call(self) : descriptor.value)
}

function setFrom(parent, key, value, self) {
  if (nativeConstruct) return Reflect.set(parent, key, value, self)
  var inherited = findProperty(parent, key)
  if (inherited && !inherited.writable) return !!inherited.set && (inherited.set.call(self, value), true)
  var own = Object.getOwnPropertyDescriptor(self, key)
  if (own ? !own.writable : !Object.isExtensible(self)) return false
  if (own) self[key] = value
  else defineValues(self, key, value)
  return true
}

export function superGet(home, self, key) {
  return getFrom(parentOf(home), key, self)
}

export function superReference(home, self, key, sloppy) {
  var parent = parentOf(home)
  return reference(function () { return getFrom(parent, (key = toKey(key)), self) }, function (value) {
    if (!setFrom(parent, toKey(key), value, self) && !sloppy) throw new TypeError('Cannot assign to ' + String(key))
  })
}

/** `super[key]` for code that has left its method, through functions that stayed. */
export function keyedReference(get, set, key) {
  return reference(function () { return get(key) }, function (value) { set(key, value) })
}

export function deleteSuper() {
  throw new ReferenceError("Unsupported reference to 'super'")
}
