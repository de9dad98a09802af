// Opens the URL given as the first argument, and prints the page's console as Chromium does.
/* global window */
var page = require("webpage").create();
page.onConsoleMessage = function (text) {
  console.log('CONSOLE] "' + String(text).replace(/\n/g, " ") + '"');
};
// PhantomJS's own handler misses an error that is thrown for the second time.
page.onError = function () {};
page.onInitialized = function () {
  page.evaluate(function () {
    window.addEventListener("error", function (event) {
      console.log("Uncaught " + event.message + " at " + event.filename);
    });
  });
};
page.open(require("system").args[1]);
