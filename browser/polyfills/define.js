/* exported defineGlobal */

/** Puts a package's export at a global path, unless the browser has something there. */
function defineGlobal(path, exports, name) {
  var keys = path.split(".");
  var last = keys.pop();
  var owner = typeof self === "undefined" ? globalThis : self;
  for (var i = 0; i < keys.length; i++) {
    // A namespace can be made, but not a class that is missing, as Element is in a worker.
    if (!owner[keys[i]] && keys[i + 1] === "prototype") return;
    owner = owner[keys[i]] || (owner[keys[i]] = {});
  }
  if (last in owner) return;
  var value = name === "default" && !(exports && exports.__esModule) ? exports : exports[name];
  if (value === undefined) throw Error("The polyfill for " + path + " has no export " + name);
  Object.defineProperty(owner, last, { value: value, writable: true, configurable: true });
}
