// The options that follow from Vite's configuration and output, where the user has not set them.
import { PAGE } from './bundle.js'
import { INLINER } from './hook-order.js'
import { PASS_THROUGH } from './pass-through.js'

/**
 * With `renderBuiltUrl`, pages show weir where their files are served. A server's pages cannot.
 * @param {import('vite').ResolvedConfig} config
 * @param {string | undefined} entry
 * @param {boolean} hasPages
 */
function baseOf({ base, experimental }, entry, hasPages) {
  const url = entry && experimental.renderBuiltUrl?.(entry, { type: 'asset', hostId: 'index.html', hostType: 'html', ssr: false })
  if (!url) return base.startsWith('.') ? undefined : base
  return !hasPages && typeof url === 'string' && url.endsWith(entry) ? url.slice(0, -entry.length) : undefined
}

/**
 * @param {import('vite').Environment} environment
 * @param {import('./weir.js').Settings} settings
 * @param {import('./bundle.js').Bundle} bundle
 * @returns {import('./index.js').Options}
 */
export function inferredOptions(environment, settings, bundle) {
  const config = environment.getTopLevelConfig(), { build } = environment.config
  const files = Object.values(bundle), chunks = files.filter((file) => file.type === 'chunk')
  const hasPages = files.some(({ fileName }) => PAGE.test(fileName))
  const entries = chunks.filter(({ isEntry }) => isEntry).map(({ fileName }) => fileName)
  const passed = config.plugins.filter(({ name }) => name === PASS_THROUGH).map(({ api }) => api)
  // What the plugins have left external, weir must too, so only what all of them exclude is excluded.
  const excludeExtensions = passed[0]?.excludeExtensions.filter(
    (/** @type {string} */ ending) => passed.every((api) => api.excludeExtensions.includes(ending)))
  const unhashed = chunks.filter((chunk) => chunk.preliminaryFileName === chunk.fileName).map(({ fileName }) => fileName)
  const ofThisOutput = (/** @type {string[]} */ names) => (Array.isArray(build.rollupOptions.output) ? names.filter((name) => name in bundle) : names)
  const namesItsEntries = hasPages || (typeof build.manifest === 'string' ? build.manifest : '.vite/manifest.json') in bundle
  const defaults = {
    configPath: config.root,
    base: settings.unset.includes('publicPath') ? baseOf(config, entries[0], hasPages) : undefined,
    minify: build.minify === false ? false : undefined,
    gate: config.plugins.some(({ name }) => INLINER.test(name)) && chunks.length === 0 ? 'embedded' : undefined,
    debug: /(^|,)vite:(\*|legacy)(,|$)/.test(process.env.DEBUG ?? '') || undefined,
  }
  return {
    ...Object.fromEntries(Object.entries(defaults).filter(([name]) => settings.unset.includes(name))),
    entries: settings.entries.length > 0 || namesItsEntries ? ofThisOutput(settings.entries) : entries,
    stableNames: [...ofThisOutput(settings.stableNames), ...(settings.legacyBuild ? unhashed : [])],
    passThrough: settings.passThrough || passed.length === 0 ? undefined : { libs: passed.flatMap((api) => api.libs), excludeExtensions },
  }
}
