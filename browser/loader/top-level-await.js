// SystemJS lets only the first importer of a module wait for its top-level await. So it is never
// shown a promise: it visits the modules in order, and those that must wait are kept here.
self.__weirAwait = function (system) {
  var hooks = Object.getPrototypeOf(system);
  var instantiate = hooks.instantiate;
  var load = hooks.import;
  var waiting = {};
  var unblocked = [];
  var visited = 0;

  /** Runs `execute` now, or once the modules at `urls` have run. */
  function after(urls, execute, reject) {
    var task = { turn: visited++, blockers: 0, importers: [], execute: execute, reject: reject };
    urls.forEach(function (url) {
      var other = waiting[url];
      if (other && other.failure) throw other.failure[0];
      if (other && !other.finished) {
        other.importers.push(task);
        task.blockers++;
      }
    });
    if (!task.blockers) run(task);
    return task;
  }

  function run(task) {
    var running = task.execute();
    if (!running) return finish(task);
    running.then(
      function () {
        finish(task);
        runUnblocked();
      },
      function (error) {
        fail(task, error);
      }
    );
  }

  function finish(task) {
    task.finished = true;
    task.importers.forEach(function (importer) {
      if (!--importer.blockers && !importer.failure) unblocked.push(importer);
    });
  }

  function runUnblocked() {
    while (unblocked.length) {
      var task = unblocked.sort(byTurn).shift();
      try {
        run(task);
      } catch (error) {
        fail(task, error);
      }
    }
  }

  function byTurn(a, b) {
    return a.turn - b.turn;
  }

  function fail(task, error) {
    if (task.failure) return;
    task.failure = [error];
    if (task.reject) task.reject(error);
    task.importers.forEach(function (importer) {
      fail(importer, error);
    });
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
