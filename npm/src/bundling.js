// What must happen while Vite bundles, in pages and in workers alike, for weir to do its part later.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { legacyPassThrough } from './pass-through.js'

const IS_LEGACY = '(typeof __WEIR_LEGACY__!="undefined")'

/**
 * Vite defines names only as names or constants, so this stands in until a chunk is rendered. It is
 * as long as its replacement, which keeps source maps right.
 */
export const LEGACY_MARK = '__WEIR_IS_LEGACY'.padEnd(IS_LEGACY.length, '_')

const CUSTOM_POLYFILL = /^polyfill:/
const POLYFILL_ENTRY = /^(core-js(?!\/internals\/|\/configurator)|regenerator-runtime|(@babel\/|babel-)polyfill)($|\/)/
const NOTHING = '\0weir:nothing'

/**
 * @param {import('./clients.js').Clients} clients
 * @param {boolean} inWorker
 * @returns {import('vite').Plugin}
 */
export function bundling(clients, inWorker) {
  return {
    name: 'weir:bundling',
    enforce: 'pre',
    applyToEnvironment(environment) {
      const client = clients.of(environment)
      return client ? [keepingImports(client, inWorker), naming(client)] : withoutPolyfills
    },
  }
}

/** @type {import('vite').Plugin} */
const withoutPolyfills = {
  name: 'weir:no-polyfills',
  resolveId: { filter: { id: CUSTOM_POLYFILL }, handler: () => NOTHING },
  load: { filter: { id: new RegExp(NOTHING) }, handler: () => '' },
}

/**
 * @param {import('./clients.js').Client} client
 * @param {boolean} inWorker
 * @returns {import('vite').Plugin}
 */
function keepingImports({ early, settings }, inWorker) {
  /** @type {any} */
  const passThrough = early.passThrough && legacyPassThrough(early.passThrough)
  return {
    name: 'weir:imports',
    resolveId: {
      filter: passThrough ? undefined : { id: [CUSTOM_POLYFILL, POLYFILL_ENTRY] },
      async handler(id, importer, options) {
        const { customPolyfills, entryMode } = await settings
        // Only an import statement of a module can stay in the output; the rest is bundled as usual.
        const canStay = !inWorker || this.environment.config.worker.format === 'es'
        if (CUSTOM_POLYFILL.test(id)) {
          if (!customPolyfills.includes(id)) this.error(`"${id}", imported by ${importer}, is not in "customPolyfills"`)
          if (!canStay) this.error(`a worker can import "${id}" only with Vite's worker.format: "es"`)
          return { id, external: true, moduleSideEffects: true }
        }
        if (!canStay) return null
        if (entryMode && POLYFILL_ENTRY.test(id) && !importer?.includes('/node_modules/')) {
          return { id, external: true, moduleSideEffects: true }
        }
        return passThrough?.resolveId.call(this, id, importer, options)
      },
    },
  }
}

/**
 * A modern chunk keeps the name that Vite gave it, so all by which weir may change it goes into the hash.
 * @param {import('./clients.js').Client} client
 * @returns {import('vite').Plugin}
 */
function naming({ settings }) {
  let ofAll = '', ofEntries = ''
  return {
    name: 'weir:naming',
    async buildEnd(error) {
      if (error) return
      const { modernSettings, modernPolyfills, addsTagsByCalls } = await settings
      ofAll = modernSettings
      ofEntries = ''
      if (!modernPolyfills) return
      // An entry that may run at any time imports the modern polyfills itself, and their name follows from all the code.
      const ids = [...this.getModuleIds()].sort()
      const hasAsyncTag = (/** @type {string} */ id) => id.endsWith('.html') && fs.existsSync(id) && /<script[^>]*\sasync\b/i.test(fs.readFileSync(id, 'utf8'))
      if (addsTagsByCalls || ids.some(hasAsyncTag)) {
        ofEntries = ids.reduce((hash, id) => hash.update(this.getModuleInfo(id)?.code ?? ''), createHash('sha256')).digest('hex')
      }
    },
    renderChunk: { filter: { code: LEGACY_MARK }, handler: (code) => ({ code: code.replaceAll(LEGACY_MARK, IS_LEGACY), map: null }) },
    augmentChunkHash: ({ isEntry }) => ofAll + (isEntry ? ofEntries : ''),
  }
}
