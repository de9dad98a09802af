// Makes SystemJS load as a browser loads modules. It may run before or after SystemJS itself.
(function () {
  var inPage = typeof document !== "undefined";
  var ownScript = inPage && (document.currentScript || findOwnScript());
  var nonce = ownScript && (ownScript.nonce || ownScript.getAttribute("nonce"));
  var ownUrl = (ownScript && (ownScript.src || ownScript.getAttribute("data-weir-src"))) || location.href;
  var orderWaiting = self.__weirAwait;
  var legacyUrls = {};

  function findOwnScript() {
    var scripts = document.querySelectorAll('script[src*="polyfills-legacy"]');
    return scripts[scripts.length - 1];
  }

  function withoutQuery(url) {
    return url.replace(/[?#].*/, "");
  }

  /** SystemJS tells modules apart by their URLs, so a file must have one spelling. */
  function escaped(url) {
    return url.replace(/[^!-~]+/g, encodeURI);
  }

  /** The key of a file in the tables, however its URL is escaped. */
  function fileOf(url) {
    try {
      return decodeURIComponent(withoutQuery(url));
    } catch (notEscaped) {
      return withoutQuery(url);
    }
  }

  function beside(file, path) {
    var steps = file.split("/").slice(0, -1);
    path.split("/").forEach(function (step) {
      if (step === "..") steps.pop();
      else if (step !== ".") steps.push(step);
    });
    return steps.join("/");
  }

  self.__weirFiles = function (legacyChunks) {
    Object.keys(legacyChunks).forEach(function (path) {
      legacyUrls[beside(fileOf(ownUrl), path)] = beside(withoutQuery(ownUrl), legacyChunks[path]);
    });
  };

  function loadJson(url) {
    return new Promise(function (resolve, reject) {
      var request = new XMLHttpRequest();
      request.open("GET", url);
      request.onerror = request.onload = function () {
        if (request.status < 400 && request.responseText) resolve(request.responseText);
        else reject(TypeError("Failed to load " + url));
      };
      request.send();
    }).then(function (text) {
      var value = JSON.parse(text);
      function declare(exportValue) {
        return {
          execute: function () {
            exportValue("default", value);
          }
        };
      }
      return [[], declare];
    });
  }

  function adapt(system) {
    var hooks = Object.getPrototypeOf(system);
    var resolve = hooks.resolve;
    var createContext = hooks.createContext;
    var createScript = hooks.createScript;
    var instantiate = hooks.instantiate;

    hooks.resolve = function () {
      var url = resolve.apply(this, arguments);
      var legacyUrl = legacyUrls[fileOf(url)];
      return escaped(legacyUrl ? legacyUrl + url.slice(withoutQuery(url).length) : url);
    };

    hooks.createContext = function (url) {
      var meta = createContext.call(this, url);
      // SystemJS's own gives a promise.
      meta.resolve = function (specifier) {
        return escaped(resolve.call(system, String(specifier), url));
      };
      return meta;
    };

    hooks.createScript = function (url) {
      var trusted = self.__weirUrl(url);
      // SystemJS takes the URL for a string.
      if (trusted !== url) trusted.indexOf = url.indexOf.bind(url);
      var script = createScript.call(this, trusted);
      if (nonce) script.setAttribute("nonce", nonce);
      if (url.indexOf("file:") === 0) script.removeAttribute("crossorigin");
      return script;
    };

    hooks.instantiate = function (url) {
      if (/\.json$/.test(withoutQuery(url))) return loadJson(url);
      return inPage ? instantiate.apply(this, arguments) : instantiate.call(this, self.__weirUrl(url));
    };

    if (orderWaiting) orderWaiting(system);
  }

  /** SystemJS sets its global before it is complete, so it is adapted at the first import. */
  function adaptWhenLoaded(system) {
    Object.defineProperty(self, "System", { value: system, writable: true });
    system.import = function () {
      delete system.import;
      adapt(system);
      return system.import.apply(system, arguments);
    };
  }

  if (self.System) adapt(self.System);
  else Object.defineProperty(self, "System", { configurable: true, set: adaptWhenLoaded });

  // Vite asks for the stylesheets of lazy chunks with CORS, which no file on disk can grant.
  if (inPage && location.protocol === "file:" && "crossOrigin" in HTMLLinkElement.prototype) {
    Object.defineProperty(HTMLLinkElement.prototype, "crossOrigin", { set: function () {} });
  }
})();
