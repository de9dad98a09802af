// weir needs the finished code, which Vite has only after most plugins' `generateBundle`. Those that
// change the bundle must come first, or the legacy build would lack their changes. Those that only read it
// are called again once weir's files are in it, as plugin-legacy has them called for its own.
import { contentOf } from './bundle.js'

/** @typedef {import('./bundle.js').Bundle} Bundle */

export const INLINER = /singlefile/

/** These ask to come last, but change only the chunks that they know. */
const LATE_WRITER = /singlefile|css-injected/
const OF_VITE = /^(vite:(?!singlefile|compression|imagemin)|native:|builtin:|weir($|:))/
const ORIGINAL = Symbol('the hook without weir')

/**
 * @param {import('vite').Plugin[]} plugins all of the build
 * @param {import('vite').Plugin[]} own those that are to be the first of the last
 */
export function placeAfterWriters(plugins, own) {
  const last = plugins.findLast(({ name, generateBundle }) => LATE_WRITER.test(name) && Object(generateBundle).order === 'post')
  if (!last || !own.every((plugin) => plugins.includes(plugin))) return
  for (const plugin of own) plugins.splice(plugins.indexOf(plugin), 1)
  plugins.splice(plugins.indexOf(last) + 1, 0, ...own)
}

/** The hooks that have read one bundle before weir, and left its files as they were. */
export class Readers {
  /** @type {{ name: string, context: any, hook: Function }[]} */
  #seen = []
  watching = false

  begin() {
    this.#seen = []
    this.watching = true
  }

  /**
   * Calls them on the bundle as it is now. A file that one emits again takes the place of its first.
   * @param {import('vite').Rollup.PluginContext} own
   * @param {[unknown, Bundle, boolean]} args
   */
  async callAgain(own, args) {
    const [, bundle] = args
    for (const { name, context, hook } of this.#seen.splice(0)) {
      /** @param {any} file */
      const emitFile = (file) => {
        const first = bundle[file.fileName]
        if (first?.type !== 'asset') return own.emitFile(file)
        first.source = file.source
        return file.fileName
      }
      const bound = (/** @type {any} */ value) => (typeof value === 'function' ? value.bind(context) : value)
      try {
        await hook.apply(new Proxy(context, { get: (_, key) => (key === 'emitFile' ? emitFile : bound(context[key])) }), args)
      } catch (error) {
        own.warn(`the plugin ${name} failed when it was shown the legacy files, so what it makes may lack them: ${error}`)
      }
    }
  }

  /**
   * @param {readonly import('vite').Plugin[]} plugins
   * @param {(environment: unknown) => Readers | undefined} readersOf
   */
  static watch(plugins, readersOf) {
    for (const plugin of plugins) {
      const given = plugin.generateBundle
      if (!given || OF_VITE.test(plugin.name)) continue
      /** @type {any} */
      const current = typeof given === 'function' ? given : given.handler
      const hook = current[ORIGINAL] ?? current
      /** @type {import('vite').Rollup.FunctionPluginHooks['generateBundle']} */
      const handler = async function (...args) {
        const readers = readersOf(this.environment), [, bundle] = args
        if (!readers?.watching) return hook.apply(this, args)
        const before = Object.entries(bundle).map(([key, file]) => ({ key, content: contentOf(file) }))
        await hook.apply(this, args)
        if (before.every(({ key, content }) => bundle[key] && contentOf(bundle[key]) === content)) {
          readers.#seen.push({ name: plugin.name, context: this, hook })
        }
      }
      Object.assign(handler, { [ORIGINAL]: hook })
      Reflect.set(plugin, 'generateBundle', typeof given === 'function' ? handler : { ...given, handler })
    }
  }
}
