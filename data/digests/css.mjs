// The names of colours, and the selectors, properties and values that a browser may lack or know by a prefix.
import colours from 'color-name'

const FOLDER = 'dev/weir/compiler/css'
const VENDOR = /^:*-(webkit|moz|ms)-[\w-]+$/
/** With a prefix these take other values, or mean something else. */
const UNLIKE = /^(border-image|mask-composite|line-clamp|zoom|box-(align|direction|flex|ordinal|orient|pack|lines)|scroll-snap|grid|writing-mode|text-combine|ruby|flex-basis:|list-style-type:|text-align:|mask-origin:|justify-self:|.*-size:)|:(match-parent|start|end|-|grid$|inline-grid$|element|path|image-set)/

const hex = (rgb) => rgb.map((channel) => channel.toString(16).padStart(2, '0')).join('')
const childrenOf = (node) => Object.entries(node).filter(([key]) => /^[a-z][a-z-]*$/.test(key))
const statementsOf = (node) => Object.values(node.__compat.support).flat().filter((it) => it.version_added && !it.flags)
const prefixed = (node, name) => statementsOf(node).filter((it) => it.prefix).map((it) => it.prefix + name)
const aliases = (names) => [...new Set(names)].filter((name) => VENDOR.test(name)).sort()

function selectorRows([name, node]) {
  const [, colons, call] = /^<code>(::?)[a-z-]+(\()?/.exec(node.__compat.description ?? '') ?? []
  if (!colons || ['is', 'where', 'not', 'before', 'after'].includes(name)) return []
  const others = [...prefixed(node, name).map((it) => colons + it), ...statementsOf(node).map((it) => it.alternative_name ?? '')]
  const test = `selector(${colons}${name}${call ? `(${name.startsWith('nth') ? 1 : 'a'})` : ''})`
  return [[`:${name}`, colons + name, `css.selectors.${name}`, test, ...call ? [] : aliases(others).filter((it) => it.startsWith(':'))]]
}

function propertyRows([name, node]) {
  const id = `css.properties.${name}`
  return [
    [name, name, id, `(${name}:inherit)`, ...aliases(prefixed(node, name))],
    ...childrenOf(node).map(([value, child]) => [`${name}:${value}`, `${name}: ${value}`, `${id}.${value}`, `(${name}:${value})`, ...aliases(prefixed(child, value))]),
  ].filter((row) => row.length > 4 && !UNLIKE.test(row[0]))
}

export default function css({ write, require }) {
  const { selectors, properties } = require('@mdn/browser-compat-data').css
  const table = (rows) => rows.map((row) => row.join('\t')).join('\n')
  write(`${FOLDER}/colours.tsv`, table([...Object.entries(colours).map(([name, rgb]) => [name, hex(rgb)]), ['transparent', '00000000']]))
  write(`${FOLDER}/vocabulary.tsv`, table([...childrenOf(selectors).flatMap(selectorRows), ...childrenOf(properties).flatMap(propertyRows)]))
}
