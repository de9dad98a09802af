// Internet Explorer has Event but cannot construct it, which Vite does to report a failed import.
(function () {
  if (typeof document === "undefined") return;
  var Native = window.Event;

  function Event(type, options) {
    var event = document.createEvent("Event");
    var cancelable = Boolean(options && options.cancelable);
    event.initEvent(type, Boolean(options && options.bubbles), cancelable);
    // Its own flag is reset when dispatch ends.
    event.preventDefault = function () {
      Native.prototype.preventDefault.call(event);
      if (cancelable) Object.defineProperty(event, "defaultPrevented", { value: true });
    };
    return event;
  }

  try {
    new Native("test");
  } catch (notConstructible) {
    Event.prototype = Native.prototype;
    for (var constant in Native) Event[constant] = Native[constant];
    window.Event = Event;
  }
})();
