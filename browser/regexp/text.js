// Code points, and their cases.

export function fromCodePoint(point) {
  return point < 0x10000 ? String.fromCharCode(point) : String.fromCharCode(0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff))
}

export function isPairAt(text, index) {
  return text.charCodeAt(index) >> 10 === 0x36 && text.charCodeAt(index + 1) >> 10 === 0x37
}

export function pointAt(text, index, unicode) {
  var unit = text.charCodeAt(index)
  return unicode && isPairAt(text, index) ? (unit - 0xd7c0 << 10) + text.charCodeAt(index + 1) - 0xdc00 : unit
}

export function advance(text, index, unicode) {
  return index + (unicode && isPairAt(text, index) ? 2 : 1)
}

/** Its other case, unless that takes several characters. */
function inCase(point, method) {
  var text = fromCodePoint(point)[method]()
  return advance(text, 0, true) === text.length ? pointAt(text, 0, true) : point
}

/** The character that stands for all that equal this one when case is ignored. */
export function fold(point, unicode) {
  var upper = inCase(point, 'toUpperCase')
  // A dotless i folds to nothing else.
  if (unicode) return point === 0x131 || point === 0x130 ? point : inCase(upper, 'toLowerCase')
  return point > 127 && upper < 128 ? point : upper
}

/** Letters that are neither the upper nor the lower case of those that they equal. */
var THIRD_CASES = [0xb5, 0x17f, 0x1c5, 0x1c8, 0x1cb, 0x1f2, 0x345, 0x3c2, 0x3d0, 0x3d1, 0x3d5, 0x3d6, 0x3f0, 0x3f1, 0x3f4, 0x3f5,
  0x1e9b, 0x1e9e, 0x1fbe, 0x2126, 0x212a, 0x212b]

/** Makes a test of characters hold for all cases of those that it holds for. */
export function inAnyCase(test, unicode) {
  var known = {}
  return function (point) {
    if (known[point] === undefined) {
      var folded = fold(point, unicode)
      known[point] = THIRD_CASES.concat(point, folded, inCase(folded, 'toLowerCase'), inCase(folded, 'toUpperCase'))
        .some(function (other) { return test(other) && fold(other, unicode) === folded })
    }
    return known[point]
  }
}
