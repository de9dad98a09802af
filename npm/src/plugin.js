// The Vite plugin: has Vite bundle for weir's targets, and adds weir's files to the bundle.
import fs from 'node:fs'
import path from 'node:path'
import { building } from './building.js'
import { bundling } from './bundling.js'
import { Clients } from './clients.js'
import { configuring } from './configuring.js'
import { detectPolyfills } from './detect-polyfills.js'
import { BUILT } from './java.js'
import { DEFAULT_EXCLUDE_EXTENSIONS, legacyPassThrough } from './pass-through.js'

export { DEFAULT_EXCLUDE_EXTENSIONS, detectPolyfills, legacyPassThrough }

const hashes = path.join(BUILT, 'csp-hashes.json')

/** @type {typeof import('./index.js').cspHashes} */
export const cspHashes = fs.existsSync(hashes) ? JSON.parse(fs.readFileSync(hashes, 'utf8')) : []

/** @type {typeof import('./index.js').modulePreloadLinkRE} */
export const modulePreloadLinkRE = /<link\s(?:[^>]*\s)?rel=(["'])modulepreload\1[^>]*>/g

/** @type {typeof import('./index.js').default} */
export default function weir(options = {}) {
  const clients = new Clients(options)
  return [configuring(clients), bundling(clients, false), ...building(clients)]
}

// What `require('vite-plugin-weir')` gives: the plugin, with the other exports on it.
const forRequire = Object.assign((/** @type {import('./index.js').Options} */ options) => weir(options), {
  default: weir, cspHashes, detectPolyfills, modulePreloadLinkRE, legacyPassThrough, DEFAULT_EXCLUDE_EXTENSIONS,
})
export { forRequire as 'module.exports' }
