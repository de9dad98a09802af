// Changes style elements through their rules. Their text stays, for hydration and for a policy's hashes.

/** As StylePlan.keyOf does. */
function keyOf(text) {
  for (var hash = 0, i = 0; i < text.length; i++) hash = hash * 31 + text.charCodeAt(i) | 0
  return text.length + ':' + hash
}

/** The padding goes after each selector's first type, if it begins with one. */
function padded(list, padding) {
  var out = '', depth = 0, starts = true
  list.replace(/\\[^]|"(?:\\[^]|[^"\\])*"|[\w*|-]+|[^]/g, function (piece) {
    if (starts && piece !== ' ') {
      starts = false
      out += /^[\w*|-]/.test(piece) ? piece + padding : padding + piece
    } else {
      out += piece
    }
    depth += piece === '(' ? 1 : piece === ')' ? -1 : 0
    starts = starts || piece === ',' && !depth
  })
  return out
}

/**
 * @param inline the legacy rules for each style element that weir has seen
 * @param padding what lets the rules of other sheets, such as those that scripts write, beat the site's layers
 */
export function createInlineStyles(inline, padding) {
  var insertRule = CSSStyleSheet.prototype.insertRule

  function padRule(rule) {
    if (rule.selectorText && rule.selectorText.indexOf('\\#') < 0) rule.selectorText = padded(rule.selectorText, padding)
    else if (rule.cssRules) [].forEach.call(rule.cssRules, padRule)
  }

  function pad(element) {
    try {
      if (padding && element.sheet) padRule(element.sheet)
    } catch (fromAnotherOrigin) {
      // Its rules cannot be read.
    }
  }

  function switchStyle(style) {
    var sheet = style.sheet, rules = inline[keyOf(style.textContent)]
    if (!rules) return pad(style)
    if (!sheet || sheet.weirSwitched) return
    sheet.weirSwitched = true
    while (sheet.cssRules.length) sheet.deleteRule(0)
    rules.forEach(function (rule) {
      try {
        insertRule.call(sheet, rule, sheet.cssRules.length)
      } catch (unknown) {
        // The parser would have dropped it too.
      }
    })
  }

  if (padding) {
    CSSStyleSheet.prototype.insertRule = function () {
      var index = insertRule.apply(this, arguments)
      if (document.documentElement.contains(this.ownerNode)) padRule(this.cssRules[index])
      return index
    }
  }
  return { pad: pad, switchStyle: switchStyle }
}
