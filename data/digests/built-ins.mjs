// Every built-in whose use can matter, from core-js's entry points and MDN's data. A line has the
// name, MDN's id, traits, the core-js modules without and with proposals, the entry point and
// the main module.
import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { sep } from 'node:path'
import { FEATURES } from '../web-apis.mjs'

const require = createRequire(import.meta.url)
const mdn = require('@mdn/browser-compat-data')
const entries = require('core-js-compat/entries.json')
const modules = require('core-js-compat/modules.json')

const ANCIENT = { ie: 9, safari: 5.1, chrome: 15, firefox: 4 }
const FIRST_WITH_MODULES = { edge: 16, safari: 10.1, chrome: 61, firefox: 60 }
const SETTLED_AFTER_MS = 180 * 24 * 3600 * 1000
// An entry point with more methods of one class than this brings them as a set, not out of need.
const MOST_NEEDED_METHODS = 3
// Engines call these themselves, so they come with their class.
const IMPLICIT_MEMBERS = ['toString', 'toJSON']
// Features that are no property of the objects that core-js installs, and their entry points.
const UNLISTED = {
  'Error.prototype.cause': 'error/constructor',
  'NodeList.prototype.forEach': 'dom-collections/for-each',
  ...Object.fromEntries(['.keys', '.values', '.entries', '[Symbol.iterator]'].map((key) => [`NodeList.prototype${key}`, 'dom-collections/iterator'])),
}

/** `URLSearchParams` and `url-search-params` are one name. */
const plain = (name) => name.replace(/[-_]/g, '').toLowerCase()
const entryByPlainName = new Map(Object.keys(entries).filter((entry) => entry.startsWith('core-js/full/'))
  .map((entry) => entry.slice('core-js/full/'.length)).map((entry) => [plain(entry), entry]))
const featureOf = (module) => plain(module.replace(/^\w+\.|\.v\d+$|-alternative$|\.constructor$/g, '').replace('.', '/'))
const modulesByFeature = new Map()
for (const module of modules) modulesByFeature.set(featureOf(module), [...modulesByFeature.get(featureOf(module)) ?? [], module])
const ownModules = (feature) => modulesByFeature.get(feature) ?? []
const isProposal = (module) => module.startsWith('esnext.')

/** Runs in a process of its own, after core-js: tells static members from those of instances. */
function listInstalledNames() {
  const members = (object) => Object.getOwnPropertyNames(Object(object)).filter((key) => key !== 'constructor' && key !== 'prototype')
  const namesOf = (name, value) => [
    name,
    ...members(value).filter((key) => key !== 'name' && key !== 'length').map((key) => `${name}.${key}`),
    ...members(value?.prototype).map((key) => `${name}.prototype.${key}`)]
  globalThis.self ??= globalThis
  return JSON.stringify([
    ...members(globalThis).flatMap((name) => namesOf(name, /^[A-Z]/.test(name) ? globalThis[name] : undefined)),
    ...namesOf('TypedArray', Object.getPrototypeOf(Int8Array))])
}

/** The names that core-js supplies, each with the feature that its modules are called after. */
function coreJsFeatures() {
  const script = `require(${JSON.stringify(require.resolve('core-js/full'))});(${listInstalledNames})()`
  const features = new Map()
  for (const name of JSON.parse(execFileSync(process.execPath, ['-p', script], { encoding: 'utf8' }))) {
    const path = plain(name.replace('.prototype.', '.').replace('.', '/'))
    const feature = entryByPlainName.has(`typedarray/${path}`) && /.Array$/.test(name) ? `typedarray/${path}` : path
    const isMember = name.includes('.')
    const isFunction = /^[a-z]/.test(name)
    if (ownModules(feature).length || ((isMember || isFunction) && entryByPlainName.has(feature))) features.set(name, feature)
  }
  return features
}

/** An entry point for a class brings all its methods. Here each comes only if it is used itself. */
function modulesOf(tier, feature, features) {
  const listed = (name) => entries[`core-js/${tier}/${entryByPlainName.get(name)}`]
  const all = listed(feature) ?? (tier === 'full' || !entryByPlainName.has(feature) ? ownModules(feature) : [])
  if (tier === 'stable' && ownModules(feature).length && ownModules(feature).every(isProposal)) return []
  const unused = new Set()
  for (const [name, owner] of features) {
    if (name.includes('.') || !ownModules(owner).some((module) => all.includes(module))) continue
    const methods = all.filter((module) => featureOf(module).startsWith(`${owner}/`))
    if (methods.length <= MOST_NEEDED_METHODS && !listed(owner)?.every((module) => all.includes(module))) continue
    const families = [name, ...(owner.startsWith('typedarray/') ? ['TypedArray', 'Uint8Array', 'ArrayBuffer'] : [])]
    for (const [member, memberFeature] of features) {
      const [head, ...rest] = member.split('.')
      if (rest.length && families.includes(head) && memberFeature !== feature && !IMPLICIT_MEMBERS.includes(rest.at(-1))) unused.add(memberFeature)
    }
  }
  return all.filter((module) => !unused.has(featureOf(module)) && (tier === 'full' || !isProposal(module)))
}

/** The module that is the feature itself, where the others are what it needs. */
const mainModule = (feature, needed) => ownModules(feature)[0] ?? needed.find((module) => featureOf(module).startsWith(feature.split('/')[0])) ?? needed[0]

function entryFile(feature) {
  const entry = entryByPlainName.get(feature)
  return entry ? entry + (require.resolve(`core-js/full/${entry}`).endsWith(`${sep}index.js`) ? '/index.js' : '.js') : ''
}

const compatOf = (id) => id.split('.').reduce((node, key) => node?.[key], mdn)?.__compat
const children = (node) => Object.keys(node ?? {}).filter((key) => /^[A-Za-z][A-Za-z\d]*(_static)?$|^[A-Z_]+$/.test(key))

function idOf(name) {
  const path = name.replace('.prototype.', '.')
  const isStatic = path === name && name.includes('.')
  return [`javascript.builtins.${path}.${path}`, `javascript.builtins.${path}`, `api.${path}${isStatic ? '_static' : ''}`, `api.Window.${path}`].find(compatOf) ?? ''
}

/** The first version with unprefixed support, in part or in full. */
function since(id, browser) {
  const versions = [compatOf(id)?.support[browser] ?? []].flat()
    .filter((note) => !note.flags && !note.prefix && !note.alternative_name)
    .map((note) => parseFloat(String(note.version_added).replace('≤', '')))
  return Math.min(...versions.filter(Number.isFinite))
}

const inAll = (id, versions) => Object.entries(versions).every(([browser, version]) => since(id, browser) <= version)

function isSettled(id) {
  const age = (browser) => Date.parse(mdn.__meta.timestamp) - Date.parse(mdn.browsers[browser].releases[since(id, browser)]?.release_date)
  return ['chrome', 'firefox', 'safari'].every((browser) => age(browser) > SETTLED_AFTER_MS)
}

/** Whether the name on an unknown object is more likely an older member of another class. */
function isAmbiguous(name) {
  const [owner, member] = name.split('.prototype.')
  const own = since(idOf(name), 'chrome')
  return children(mdn.javascript.builtins).filter((other) => other !== owner).map((other) => `javascript.builtins.${other}.${member}`)
    .some((id) => inAll(id, FIRST_WITH_MODULES) || since(id, 'chrome') < own)
}

function traitsOf(id, name) {
  const status = compatOf(id)?.status
  return [
    status?.standard_track && !status.deprecated && 'STANDARD',
    isSettled(id) && 'SETTLED',
    inAll(id, FIRST_WITH_MODULES) && 'OLDER_THAN_MODULES',
    inAll(id, ANCIENT) && 'ANCIENT',
    isAmbiguous(name) && 'AMBIGUOUS',
  ].filter(Boolean)
}

/** Globals, their static members and constructors, and members of objects such as `navigator`. */
function* mdnNames() {
  const { builtins } = mdn.javascript
  for (const name of children(builtins)) {
    yield [name, `javascript.builtins.${name}`]
    for (const member of children(builtins[name]).filter((key) => key !== name)) {
      const spec = [builtins[name][member].__compat?.spec_url ?? []].flat().join()
      const isStatic = name === 'Intl' || plain(spec).includes(`sec${plain(name)}.${plain(member)}`)
      if (isStatic) yield [`${name}.${member}`, `javascript.builtins.${name}.${member}`]
    }
  }
  for (const name of children(mdn.api)) {
    yield [name, `api.${name}`]
    const constructor = `api.${name}.${name}`
    const cameLater = Object.keys(ANCIENT).some((browser) => since(constructor, browser) > since(`api.${name}`, browser))
    if (compatOf(constructor) && cameLater) yield [`new ${name}`, constructor]
    for (const member of children(mdn.api[name]).filter((key) => key.endsWith('_static'))) {
      yield [`${name}.${member.replace('_static', '')}`, `api.${name}.${member}`]
    }
  }
  for (const name of children(mdn.api.Window)) yield [name, `api.Window.${name}`]
  for (const type of ['Crypto', 'Document', 'History', 'Navigator', 'Performance']) {
    for (const member of children(mdn.api[type]).filter((key) => /^[a-z][A-Za-z\d]*$/.test(key))) {
      yield [`${type.toLowerCase()}.${member}`, `api.${type}.${member}`]
    }
  }
}

export default function builtIns({ write }) {
  const rows = new Map()
  const features = coreJsFeatures()
  for (const [name, id] of mdnNames()) {
    const traits = traitsOf(id, name)
    // A namespace such as Reflect comes with any of its members.
    const supplied = features.has(name.replace(/^new /, '')) || `core-js/stable/${name.toLowerCase()}` in entries
    if (traits.includes('STANDARD') && !traits.includes('ANCIENT') && !supplied && !rows.has(name)) rows.set(name, [id, traits, [], [], '', ''])
  }
  for (const [name, feature] of features) {
    const needed = ['stable', 'full'].map((tier) => modulesOf(tier, feature, features))
    rows.set(name, [idOf(name), traitsOf(idOf(name), name), ...needed, entryFile(feature), mainModule(feature, needed[1])])
  }
  for (const [name, entry] of Object.entries(UNLISTED)) {
    const needed = entries[`core-js/stable/${entry}`]
    rows.set(name, ['', [], needed, needed, '', mainModule(plain(entry), needed)])
  }
  // These are listed only so that their uses are seen. With no traits, nothing else takes them for built-ins.
  for (const name of FEATURES.flatMap((feature) => [feature.uses ?? [], feature.mentions ?? [], feature.with ?? []].flat())) {
    if (/^(new )?\w+(\.prototype)?(\.\w+)?$/.test(name) && /[A-Z.]/.test(name) && !rows.has(name)) rows.set(name, ['', [], [], [], '', ''])
  }
  const lines = [...rows].map(([name, fields]) => [name, ...fields.map((field) => [field].flat().join(' '))].join('\t'))
  write('dev/weir/compiler/builtins/built-ins.tsv', lines.sort().join('\n'))
}
