// What strings' methods do with a pattern, in terms of its `exec`. `this` is the pattern.
import { advance } from './text.js'

function isUnicode(pattern) {
  return pattern.unicode || pattern.unicodeSets
}

/** Gives a function that finds the next match. A pattern that is not global has one. */
function matcher(pattern, text) {
  var done = false
  return function () {
    var match = done ? null : pattern.exec(text)
    done = !match || !pattern.global
    if (!done && match[0] === '') pattern.lastIndex = advance(text, pattern.lastIndex, isUnicode(pattern))
    return match
  }
}

function allMatches(pattern, text) {
  if (pattern.global) pattern.lastIndex = 0
  var matches = [], next = matcher(pattern, text)
  for (var match = next(); match; match = next()) matches.push(match)
  return matches
}

function fillIn(template, match, text) {
  return template.replace(match.groups ? /\$([$&`']|\d\d?|<[^>]*>)/g : /\$([$&`']|\d\d?)/g, function (whole, name) {
    var first = name.charAt(0)
    if (first === '$') return '$'
    if (first === '&') return match[0]
    if (first === '`') return text.slice(0, match.index)
    if (first === "'") return text.slice(match.index + match[0].length)
    if (first === '<') return match.groups[name.slice(1, -1)] || ''
    var digits = +name < match.length ? name : first
    return +digits && +digits < match.length ? (match[+digits] || '') + name.slice(digits.length) : whole
  })
}

export var STRING_METHODS = {
  match: function (text) {
    if (!this.global) return this.exec(text)
    var matches = allMatches(this, text)
    return matches.length ? matches.map(function (match) { return match[0] }) : null
  },
  matchAll: function (text) {
    var copy = new RegExp(this), next = matcher(copy, text)
    var iterator = { next: function () { var match = next(); return { value: match || undefined, done: !match } } }
    copy.lastIndex = this.lastIndex
    if (self.Symbol && Symbol.iterator) iterator[Symbol.iterator] = function () { return this }
    return iterator
  },
  replace: function (text, replacement) {
    var end = 0
    return allMatches(this, text).map(function (match) {
      var before = text.slice(end, match.index)
      end = match.index + match[0].length
      if (typeof replacement !== 'function') return before + fillIn(String(replacement), match, text)
      return before + String(replacement.apply(undefined, match.concat(match.index, text, match.groups ? [match.groups] : [])))
    }).join('') + text.slice(end)
  },
  search: function (text) {
    var last = this.lastIndex
    this.lastIndex = 0
    var match = this.exec(text)
    this.lastIndex = last
    return match ? match.index : -1
  },
  split: function (text, limit) {
    var sticky = new RegExp(this.source, this.flags.replace('y', '') + 'y'), parts = [], start = 0
    if (!text && sticky.exec(text)) return parts
    for (var index = 0; index < text.length;) {
      sticky.lastIndex = index
      var match = sticky.exec(text)
      if (!match || sticky.lastIndex === start) {
        index = advance(text, index, isUnicode(this))
      } else {
        parts.push.apply(parts, [text.slice(start, index)].concat(match.slice(1)))
        index = start = sticky.lastIndex
      }
    }
    return parts.concat(text.slice(start)).slice(0, limit === undefined ? undefined : limit >>> 0)
  },
}
