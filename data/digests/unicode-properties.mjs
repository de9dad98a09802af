// The members of every property that \p{...} can name. A line has three fields: the spellings,
// the distances between range bounds in base 36, and the strings.
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)
const PREFIXES = { General_Category: ['gc=', ''], Script: ['sc='], Script_Extensions: ['scx='] }

function spellings(kind, value) {
  const aliases = PREFIXES[kind]
    ? require('unicode-match-property-value-ecmascript/data/mappings.js').get(kind)
    : require('unicode-property-aliases-ecmascript')
  const names = new Set([value, ...[...aliases].filter(([, full]) => full === value).map(([alias]) => alias)])
  return (PREFIXES[kind] ?? ['']).flatMap((prefix) => [...names].map((name) => prefix + name))
}

function line(kind, value) {
  const { characters, strings = [] } = require(`regenerate-unicode-properties/${kind}/${value}.js`)
  const distances = characters.data.map((bound, i, bounds) => (bound - (bounds[i - 1] ?? 0)).toString(36))
  return [spellings(kind, value), distances, strings].map((words) => words.join(' ')).join('\t')
}

export default function unicodeProperties({ write }) {
  const lines = [...require('regenerate-unicode-properties')].flatMap(([kind, values]) => values.map((value) => line(kind, value)))
  write('dev/weir/compiler/regex/unicode-properties.tsv', lines.join('\n'))
}
