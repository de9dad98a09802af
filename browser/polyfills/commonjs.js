/* exported requireFrom */

/**
 * Makes a `require` for numbered CommonJS files. A file is a pair of a function and the numbers of
 * the specifiers that it requires.
 */
function requireFrom(files) {
  var global = typeof self === "undefined" ? globalThis : self;
  var loaded = {};

  function load(id) {
    function require(specifier) {
      var number = files[id][1][specifier];
      if (typeof number === "number") return load(number);
      throw Error("Cannot find module '" + specifier + "'");
    }

    if (!loaded[id]) {
      var module = (loaded[id] = { exports: {} });
      files[id][0].call(module.exports, require, module, module.exports, global);
    }
    return loaded[id].exports;
  }

  return load;
}
