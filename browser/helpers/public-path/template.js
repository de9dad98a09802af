// The first argument of a template's tag. Tags such as lit's expect the same array each time.
(function (cooked, raw) {
  var host = typeof self === "object" ? self : globalThis;
  var known = host.__weir_templates || (host.__weir_templates = {});
  var key = JSON.stringify(raw);
  if (!known[key]) known[key] = Object.freeze(Object.defineProperty(cooked, "raw", { value: Object.freeze(raw) }));
  return known[key];
})
