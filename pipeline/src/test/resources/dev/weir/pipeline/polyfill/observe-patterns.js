/** All that code can learn of a pattern by using it on some texts. In ES5, since old engines run it too. */
globalThis.observe = function (source, flags, texts) {
  function shown(match) {
    return match && [match.index, [].slice.call(match), match.groups, match.indices, match.indices && match.indices.groups]
  }
  var plain, all
  try {
    plain = new RegExp(source, flags + 'd')
    all = new RegExp(plain.source, flags + 'g')
  } catch (error) {
    return error.name
  }
  return JSON.stringify(texts.map(function (text) {
    return [shown(plain.exec(text)), text.match(all), text.replace(all, '[$&|$1|$<n0>|$$]'), text.split(plain, 9), text.search(all)]
  }))
}
