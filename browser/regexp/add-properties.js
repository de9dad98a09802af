// Adds the members of Unicode properties to those that other apps on the page have brought.
export default function (table) {
  var all = (self.__weirUnicode = self.__weirUnicode || {})
  for (var names in table) all[names] = table[names]
}
