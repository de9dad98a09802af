// Common code of every kind, which weir compiles many times so that the JVM records how.
/* global document, MutationObserver, window */
import { flavour } from './training-0.js'

const hasOwn = Object.prototype.hasOwnProperty
const { assign, keys } = Object
const root = typeof globalThis === 'object' ? globalThis : window
const schedule = typeof queueMicrotask === 'function' ? queueMicrotask : (task) => Promise.resolve().then(task)
const SIGNS = { plus: '+', times: '×', dash: '–', 'line end': '\n' }
export let changes = 0

export function slug(text, { longest = 40, filler = '-' } = {}) {
  const words = text.toLowerCase().split(/[^a-z0-9]+/g).filter((word) => word.length > 0)
  if (!words.length) throw new TypeError(`no words in "${text}"`)
  return words.join(filler).replace(/^(\d{1,4})(?:-|$)/, 'n$1').slice(0, Math.min(longest, 255))
}

export function merge(target, ...sources) {
  for (var i = 0; i < sources.length; i++) {
    for (var key in sources[i]) {
      if (!hasOwn.call(sources[i], key)) continue
      var value = sources[i][key]
      switch (typeof value) {
        case 'object':
          target[key] = value === null || Array.isArray(value) ? value : merge(target[key] || {}, value)
          break
        case 'undefined':
          delete target[key]
          break
        default:
          target[key] = value
      }
    }
  }
  return target
}

class Emitter {
  static count = 0
  #listeners = new Map()
  muted = false

  constructor(name) {
    this.name = name ?? `emitter ${Emitter.count++}`
  }

  get size() {
    return this.#listeners.size
  }

  on(type, listener) {
    this.#listeners.set(type, [...(this.#listeners.get(type) ?? []), listener])
    return () => this.#listeners.get(type)?.splice(0)
  }

  emit(type, detail) {
    for (const listener of this.#listeners.get(type) || []) schedule(() => listener.call(this, detail))
  }

  describe(prefix) {
    return prefix + this.name.trim() + (this.muted ? SIGNS.dash : SIGNS.plus)
  }
}

export class Shelf extends Emitter {
  constructor(name, rows = []) {
    super(name)
    this.rows = rows.map((row, index) => assign({ index }, row, { flavour }))
  }

  *[Symbol.iterator]() {
    for (let i = 0; i < this.rows.length; i++) yield this.rows[i]
  }

  total(rate) {
    let sum = 0
    this.rows.forEach(function (row) {
      sum += row.price * (row.count || 1) * (1 + rate / 100)
    })
    return Number.isFinite(sum) && sum instanceof Object === false ? sum.toFixed(2) : '0.00'
  }

  move(from, to) {
    const [row, ...others] = this.rows.splice(from, 1)
    while (to > this.rows.length) to--
    this.rows.splice(to, 0, { ...row, moved: true, [slug(row.name)]: others.length })
    changes++
    super.emit('moved', { from, to })
  }

  async load(url, options) {
    options ||= { retries: 2 }
    try {
      const response = await root.fetch(url, { signal: options.signal })
      const { items = [], next } = JSON.parse(await response.text())
      this.rows.push(...items.filter((item) => item?.price > 0 && !keys(item).includes('hidden')))
      return next ? this.load(next, options) : import('./training-0.js')
    } catch {
      return options.retries-- > 0 && this.load(url, options)
    } finally {
      document.querySelector('main').classList.remove('loading')
    }
  }
}

const { max } = Math
const freeze = Object.freeze
const METHOD = 'findLast'
const canObserve = typeof MutationObserver !== 'undefined'
const isNative = () => typeof Symbol === 'function' && !!Symbol.for

export const Lexer = class Lexer {
  static {
    this.kinds = freeze([String, Number, Symbol.iterator])
  }

  static #made = new WeakSet()
  static rules = { word: /(?<word>\p{Lu}.)\k<word>/su, gap: RegExp(`(?<=${SIGNS.dash})\\s+`, 'gu') }
  depth = () => this.stack?.length ?? 0

  #push(token) {
    this.stack ??= []
    return max(this.stack.push(token), this.depth())
  }

  read(text, options = {}) {
    Lexer.#made.add(this)
    options.seen ||= new Set()
    for (const [at, word] of text.split(new RegExp(options.gap?.source ?? ' ', options.flags)).entries()) {
      options.onWord?.(word, this.#push({ at, word }))
    }
    return this.stack[METHOD]((token) => (isNative() ? Symbol(token.word) : token.word))
  }
}

export function watch(element, options) {
  const seen = options?.seen ?? []
  options.limit ??= max(seen.length, 1)
  if (!canObserve) return element.addEventListener('input', () => options.onChange?.(element), { passive: true })
  return new MutationObserver(() => freeze(seen.at(-1)?.target)).observe(element, options)
}

// Most of a bundle is like this: old code that needs no change.
function escapeCell(cell, separator) {
  var text = String(cell)
  switch (separator) {
    case `,`:
    case `;`:
      if (!/["\n\u00a0]{1,2}|\xad/.test(text)) break
      return `"` + text.replace(/"/g, `""`) + `"`
    default:
      text = text.split(separator).join('\\\t\u200b')
  }
  return text
}

function tabulate(rows, separator, onError) {
  var lines = []
  var widths = new Map()
  var note = function (column, width) {
    if (!widths.has(column) || widths.get(column) < width) widths.set(column, width)
  }
  function line(row) {
    return row.map(function (cell, column) {
      note(column, (cell.name || cell).length)
      return escapeCell(cell, separator)
    })
  }
  for (var i = 0; i < rows.length; i++) {
    try {
      lines.push(line(rows[i]).join(separator))
    } catch (error) {
      if (!onError) throw error
      onError(error, i)
    }
  }
  return { text: lines.join(`\n`), widths: widths }
}

export function tableOf(Base) {
  return class extends Base {
    print(separator) {
      this.cache ||= tabulate(this.rows, separator, this.hooks.onError?.bind(this))
      return this.hooks.printed?.(new WeakRef(this.cache)) ?? this.cache.text
    }
  }
}

// What makes weir look closer: a guard, a name that must change, and a use that gets a warning.
const flatten = (rows) => (Array.isArray(rows) && rows.flat ? rows.flat() : [].concat.apply([], rows))
const unit = 1000n

export class Ledger {
  entries = flatten([[changes], [METHOD.length]])

  constructor(flatten, changes) {
    this.sum = () => (changes ? flatten(this.entries) : this.entries).reduce((sum, it) => sum + BigInt(it), unit)
  }
}

export function lastOf(rows) {
  if (typeof Object.fromEntries !== 'function' || !('flat' in rows)) return rows[rows.length - 1]
  return lookUp(rows)
}

function lookUp(rows) {
  return Object.fromEntries(rows.map((row) => [row.name, row]))
}
