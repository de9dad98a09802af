// SystemJS lets only the first importer of a module wait for its top-level await. So it is never
// shown a promise: it visits the modules in order, and those that must wait are kept here.
import { afterTasks } from '../helpers/waiting.js'

self.__weirAwait = function (system) {
  var hooks = Object.getPrototypeOf(system);
  var instantiate = hooks.instantiate;
  var load = hooks.import;
  var waiting = {};

  function after(urls, execute, reject) {
    return afterTasks(urls.map(function (url) { return waiting[url]; }), execute, reject);
  }

  function scheduled(url, registration) {
    function declare(exportValue, context) {
      var declared = registration[1](exportValue, context);
      function execute() {
        var imports = registration[0].map(function (specifier) {
          return system.resolve(specifier, url);
        });
        waiting[url] = after(imports, function () {
          return declared.execute && declared.execute.call(undefined);
        });
      }
      return { setters: declared.setters, execute: execute };
    }
    return registration && [registration[0], declare, registration[2]];
  }

  hooks.instantiate = function (url) {
    return Promise.resolve(instantiate.apply(this, arguments)).then(function (registration) {
      return scheduled(url, registration);
    });
  };

  hooks.import = function (specifier, parent) {
    return load.apply(this, arguments).then(function (module) {
      var url = system.resolve(specifier, typeof parent === "string" ? parent : undefined);
      return new Promise(function (resolve, reject) {
        after([url], resolve.bind(null, module), reject);
      });
    });
  };
};
