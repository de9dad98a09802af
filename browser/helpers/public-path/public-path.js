// The public path. A worker has no window to read it from, so its URL brings it along.
/* global EXPRESSION */
(function () {
  return typeof importScripts === "function" && /[?&]weir-path=/.test(location.search)
    ? decodeURIComponent(/[?&]weir-path=([^&]*)/.exec(location.search)[1])
    : EXPRESSION;
})
