// Runs legacy chunks in SystemJS as a browser would run their modules.
/* global System */
import { report } from './page-events.js'
import { all } from './tags.js'

export function baseUrl() {
  return document.baseURI || (all('base[href]')[0] || location).href
}

/** `integrity` has the value for each chunk that needs one, by its URL from `folder`. */
export function createModules(name, folder, integrity, gateTag) {
  var steps = {}, system

  function adapt() {
    var hooks = Object.getPrototypeOf(system)
    var createScript = hooks.createScript, instantiate = system.instantiate, getRegister = system.getRegister
    if (Object.keys(integrity).length) system.addImportMap({ integrity: integrity }, folder)
    hooks.createScript = function (url) {
      var script = createScript.call(this, url)
      // A classic script is otherwise read in the page's encoding, which may be UTF-16.
      script.charset = 'utf-8'
      if (gateTag.getAttribute('crossorigin') === 'use-credentials') script.crossOrigin = 'use-credentials'
      return script
    }
    system.instantiate = function (url) {
      return steps[url] || instantiate.apply(this, arguments)
    }
    // Another app may bring its SystemJS while a chunk loads, which then registers there.
    system.getRegister = function (url) {
      return getRegister.call(this, url) || (System !== system ? Object.getPrototypeOf(System).getRegister.call(System, url) : undefined)
    }
  }

  function loader() {
    if (!system) {
      system = System
      // Its hooks are complete after its first import.
      system.import(step([])).then(null, Boolean)
      adapt()
    }
    all('script[type=importmap]').reverse().forEach(function (map) {
      if (map[name]) return
      map[name] = true
      try {
        system.addImportMap(JSON.parse(map.text), baseUrl())
      } catch (error) {
        report(error)
      }
    })
    return system
  }

  /** A module that exists only here, so that code can run just before or after another. */
  function step(imports, execute) {
    var id = 'weir:' + name + '/' + Object.keys(steps).length
    steps[id] = [imports, function () { return { execute: execute } }]
    return id
  }

  return {
    load: function (specifier, from) {
      return loader().import(String(specifier), from || baseUrl())
    },
    /** Whether there is a legacy chunk for the module at this URL. */
    has: function (url) {
      return self.System && /-legacy-[^/]*$/.test(loader().resolve(url))
    },
    /** Fetches modules side by side, and stops before any of them runs. */
    fetch: function (urls) {
      loader().import(step([step([], function () { throw steps })].concat(urls))).then(null, Boolean)
    },
    /** Calls `next` when the module has failed, finished or reached a top-level await. */
    run: function (url, next) {
      var passed = false
      function pass() {
        if (!passed) next((passed = true))
      }
      loader().import(step([url, step([], pass)])).then(function () {
        // Steps do not wait for a module, so only its own import tells of a failure after an await.
        return system.import(url)
      }).then(null, function (error) {
        report(error)
        pass()
      })
    },
  }
}
