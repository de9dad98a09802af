import type { Plugin } from 'vite'

/** A browserslist query, several, or the oldest version of each engine, as in `{ chrome: 58 }`. */
export type Targets = string | string[] | {
  browsers?: string | string[]
  esmodules?: boolean | 'intersect'
  [engine: string]: string | number | boolean | string[] | undefined
}

export interface CustomPolyfill {
  /** Ids in MDN's browser-compat-data, such as `api.fetch`. */
  features: string[]
  /** `definitions` maps a global path to an export, as in `{ 'Element.prototype.matches': 'default' }`. */
  packages: (string | { packageName: string, definitions?: Record<string, string> })[]
}

type ScriptFilter = string | RegExp | { regex: string }

export interface PublicPath {
  /** The base that the app is built with, such as `/__vite_base__/`. */
  placeholder: string
  /** JavaScript that gives the real base, ending in `/`. */
  expression: string
  /** What becomes of the placeholder in pages. Default: `true`, which makes tags load from the expression. */
  html?: boolean | string | {
    functionNameAddLinkTag: string
    addLinkTagsPlaceholder: string
    functionNameAddScriptTag: string
    addScriptTagsPlaceholder: string
  }
  /** Leaves alone the tags whose `src` matches. */
  excludeScripts?: ScriptFilter | ScriptFilter[]
}

export interface PassThroughOptions {
  /** Imports of `LIB/…` stay external; those of a bare `LIB` do not. */
  libs: string[]
  /** Default: `build`. */
  apply?: 'build' | 'serve'
  /** Imports with these endings are bundled as usual. Default: {@link DEFAULT_EXCLUDE_EXTENSIONS}. */
  excludeExtensions?: readonly string[]
  /** Prints each import that is passed through. */
  showLog?: boolean
}

/** The options that can differ between apps. */
export interface AppOptions {
  /**
   * The browsers that the legacy build serves. Default: the browserslist configuration, or else `last 2 versions
   * and not dead, > 0.3%, Firefox ESR`.
   */
  targets?: Targets
  /** The browsers that the modern build must serve. Without it, modern syntax is left alone. */
  modernTargets?: Targets
  /** The section of the browserslist configuration. Default: `BROWSERSLIST_ENV`, `NODE_ENV` or `production`. */
  browserslistEnv?: string
  /** A file of your own usage statistics, for `in my stats`. */
  stats?: string
  /**
   * The folder where the search for the browserslist configuration and for data packages starts. Default: the
   * app's.
   */
  configPath?: string
  /** Reads no browserslist configuration. Default: `false`. */
  ignoreBrowserslistConfig?: boolean
  /** Skips a version that the data lacks, where that would be an error. Default: `false`. */
  ignoreUnknownVersions?: boolean
  /** Lets `extends` load a module of any name. Default: `false`. */
  dangerousExtend?: boolean
  /** Lets desktop versions stand in for older mobile ones. Default: true, except in `weir targets`. */
  mobileToDesktop?: boolean
  /** Writes the legacy build. Without it, `modernTargets` defaults to `targets`. Default: `true`. */
  renderLegacyChunks?: boolean
  /** Keeps the modern build. Without it, every browser runs the legacy one. Default: `true`. */
  renderModernChunks?: boolean
  /**
   * The module format of `weir transpile`: `false`, `"systemjs"`, `"commonjs"`, `"amd"` or `"umd"`. Default:
   * `"commonjs"`.
   */
  modules?: false | 'systemjs' | 'commonjs' | 'cjs' | 'auto' | 'amd' | 'umd'
  /** Babel plugins and core-js modules to apply whatever the targets. */
  include?: (string | RegExp)[]
  /** Babel plugins and core-js modules never to apply. */
  exclude?: (string | RegExp)[]
  /** Lowers everything to ES5, whatever the targets. Default: `false`. */
  forceAllTransforms?: boolean
  /** Prefers small output to exact behaviour. Default: `false`. */
  loose?: boolean
  /** Adds run-time checks for dead zones and for `new` on arrow functions. Default: `false`. */
  spec?: boolean
  /** Babel's assumptions. They have no effect, and a warning says so; `loose` gives smaller output. */
  assumptions?: Record<string, boolean>
  /** Lists each transform and polyfill with the targets that need it. Default: `false`. */
  debug?: boolean
  /**
   * `true` is compact, `false` is readable, and `"full"` also shortens variables and simplifies. Default: `true`.
   */
  minify?: boolean | 'full'
  /** Writes source maps. Default: where the input has them. */
  sourcemap?: boolean
  /** The export by which a modern chunk stands in for top-level await. Default: `"__tla"`. */
  promiseExportName?: string
  /** The local name of such an import, with `${i}` for its number. Default: `"__tla_${i}"`. */
  promiseImportName?: string | ((i: number) => string)
  /** The legacy build's polyfills: by use, none, or a list such as `["es/map"]`. Default: `true`. */
  polyfills?: boolean | string[]
  /** The same for the modern build. Default: `false`. */
  modernPolyfills?: boolean | string[]
  /** Packages or files that run before the legacy build. */
  additionalLegacyPolyfills?: string[]
  /** Packages or files that run before the modern build. */
  additionalModernPolyfills?: string[]
  /** Leaves SystemJS out, for the page to load. Default: `false`. */
  externalSystemJS?: boolean
  /** Supplies the Web APIs and regular expressions that the app uses. An object turns single ones off or on. */
  webApis?: boolean | Record<string, boolean>
  /**
   * How core-js modules are chosen: `"usage"`, `"entry"` or `false`. Default: by usage in a build, none in `weir
   * transpile`.
   */
  useBuiltIns?: 'usage' | 'entry' | boolean
  /** A `version` of core-js 3 to keep to, and whether to supply `proposals`. */
  corejs?: string | number | { version?: string | number, proposals?: boolean }
  /** Built-ins that core-js replaces only if they are absent. */
  useNative?: string[]
  /** Built-ins that core-js always replaces. */
  usePolyfill?: string[]
  /** Built-ins that core-js tests, and replaces if they are faulty. */
  useFeatureDetection?: string[]
  /** Makes `weir transpile` import from core-js-pure and leave globals alone. Default: `false`. */
  pure?: boolean
  /** The `packages` that `import "polyfill:NAME"` brings if a target lacks one of the `features`. */
  customPolyfills?: Record<`polyfill:${string}`, CustomPolyfill>
  /** The URL at which the folder is served. Default: inferred from the pages. */
  base?: string
  /**
   * A base that is known only at run time: `placeholder`, `expression`, `html` (default `true`) and
   * `excludeScripts`.
   */
  publicPath?: PublicPath
  /** With `false`, weir puts its inline scripts in files. Default: `true`. */
  inlineScripts?: boolean
  /** How the gate gets into pages: as files, inline, inline for a policy of hashes, or with all that it loads. Default: `'file'`. */
  gate?: 'file' | 'inline' | 'hashes' | 'embedded'
  /** Lowers classic scripts under their own names, for all browsers, where they would get legacy twins. */
  lowerInPlace?: boolean
  /** Gives style sheets legacy twins, for browsers that lack a feature of CSS that the site uses. */
  css?: boolean
  /** A folder for the polyfills of several apps, and the URL at which it is served. */
  sharedPolyfills?: { dir: string, url: string }
  /** The entry chunks of a folder with no HTML and no manifest. */
  entries?: string[]
  /** Modules whose legacy chunks other code must find by name. Each also gets `NAME-legacy.js`. */
  stableNames?: string[]
  /** Imports to leave for the page's import map: `libs`, `excludeExtensions` and `showLog`. */
  passThrough?: Omit<PassThroughOptions, 'apply'>
}

/** The options of `weir.json`, over which these are laid. Paths start at Vite's root. */
export interface Options extends AppOptions {
  /** Built folders, as globs or as objects with a `path` and settings of their own. */
  apps?: (string | (AppOptions & { path: string }))[]
  /** The folder to write to. Default: in place. */
  out?: string
  /** Uses the local cache. Default: `true`. */
  cache?: boolean
  /** The cache's folder. Default: in the user's cache folder. */
  cacheDir?: string
  /** The cache's limit, in bytes or as in `"500 MB"`. */
  cacheSize?: string | number
  /** A cache shared over HTTP: a URL, or an object with `url` and `readOnly`. */
  remoteCache?: string | { url: string, readOnly?: boolean }
  /** The addresses of workers. */
  cluster?: string | string[]
  /** How many threads compile. Default: one for each core. */
  threads?: number
  /** Writes what can be built, and reports the rest. Default: `false`. */
  keepGoing?: boolean
  /** An HTML file to write the report to. */
  report?: string
}

/** Adds a legacy build to what `vite build` writes. */
export default function weir(options?: Options): Plugin[]

/** Leaves imports of some libraries for the page's import map to resolve. */
export function legacyPassThrough(options: PassThroughOptions): Plugin

/** Adds to `list` the core-js modules that the code needs in the targets. `assumptions` has no effect. */
export function detectPolyfills(code: string, targets: Targets | undefined, assumptions: Record<string, boolean> | undefined, list: Set<string>): Promise<void>

/** Finds the `modulepreload` links in a page. */
export const modulePreloadLinkRE: RegExp

export const DEFAULT_EXCLUDE_EXTENSIONS: readonly string[]

/** The SHA-256 of each inline script that is the same for every app, in Base64 and without `sha256-`. */
export const cspHashes: string[]
