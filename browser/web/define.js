/** Adds a property as browsers do: writable, but hidden from `for…in`. */
export function define(owner, name, value) {
  Object.defineProperty(owner, name, { value: value, writable: true, configurable: true })
}

/** Sets a property of an event, where the browser allows it. */
export function show(event, name, value) {
  try {
    define(event, name, value)
  } catch (fixedInOldWebKit) {
    // The listener still has `this`.
  }
}

/** IE and old WebKit cannot construct a DOMException. */
export function domError(message, name) {
  try {
    return new DOMException(message, name)
  } catch (notConstructible) {
    var error = Error(message)
    error.name = name
    return error
  }
}
