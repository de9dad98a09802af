/**
 * Runs a module in a classic worker. SystemJS does that some time after the worker has started, so
 * early events are held until the module listens for them or has finished.
 */
self.__weirStart = function (url) {
  var POLL_MS = 4;
  var addEventListener = self.addEventListener;
  var listening = {};
  var held = [];
  var finished = false;

  function isAwaited(event) {
    return finished || listening[event.type] || self["on" + event.type];
  }

  // An event that nobody listens for need not be stopped, and one that was stopped stays so.
  function hold(event) {
    if (event.weirHeld) return;
    release();
    if (!isAwaited(event) && held.push(event) === 1) setTimeout(poll, POLL_MS);
  }

  function release() {
    while (held.length && isAwaited(held[0])) {
      var event = held.shift();
      event.weirHeld = true;
      self.dispatchEvent(event);
    }
  }

  function poll() {
    release();
    if (held.length) setTimeout(poll, POLL_MS);
  }

  function finish() {
    finished = true;
    self.addEventListener = addEventListener;
  }

  self.addEventListener("message", hold);
  self.addEventListener("connect", hold);
  self.addEventListener = function (type) {
    listening[type] = true;
    return addEventListener.apply(self, arguments);
  };
  self.System.import(url).then(finish, function (error) {
    finish();
    // Thrown outside the promise, it reaches the page as the worker's error event.
    setTimeout(function () {
      throw error;
    });
  });
};
