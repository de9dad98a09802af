// The targets that Vite itself builds for.

/** @vitejs/plugin-legacy's, so that a migrated project's modern build stays as it was. */
const DEFAULT_SCRIPT_TARGETS = ['es2020', 'edge105', 'firefox106', 'chrome105', 'safari16.4', 'ios16.4']
const LEGACY_CSS_TARGET = 'chrome61'

/** @type {Record<string, string>} */
const ENGINES = {
  android: 'chrome', chrome: 'chrome', 'chrome-android': 'chrome', edge: 'edge', firefox: 'firefox',
  'firefox-android': 'firefox', ios: 'ios', node: 'node', opera: 'opera', safari: 'safari',
}

/** @param {Record<string, string>} oldest */
function scriptTargets(oldest) {
  const ascending = Object.entries(oldest)
    .filter(([engine, version]) => engine in ENGINES && parseFloat(version) < 1000)
    .sort(([, a], [, b]) => a.localeCompare(b, 'en', { numeric: true }))
  /** @type {Record<string, string>} */
  const targets = {}
  for (const [engine, version] of ascending) targets[ENGINES[engine]] ??= ENGINES[engine] + version.split('-')[0]
  return ascending.length > 0 ? Object.values(targets).sort() : ['esnext']
}

/**
 * Changes the user's configuration in place, because lists that a plugin returns are merged.
 * @param {import('vite').EnvironmentOptions} config
 * @param {import('./clients.js').Client['early']} settings
 */
export function setTargets(config, { legacyBuild, modernTargets }) {
  config.build ??= {}
  config.build.target = modernTargets ? scriptTargets(modernTargets) : [...DEFAULT_SCRIPT_TARGETS]
  if (legacyBuild) config.build.cssTarget ||= LEGACY_CSS_TARGET
}
