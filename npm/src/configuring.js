// Sets up each environment that is built for browsers. Those of servers keep their own targets.
import path from 'node:path'
import { LEGACY_MARK, bundling } from './bundling.js'
import { setTargets } from './vite-targets.js'

/**
 * @param {import('./clients.js').Clients} clients
 * @returns {import('vite').Plugin}
 */
export function configuring(clients) {
  /** @type {import('vite').UserConfig | undefined} */
  let built
  let overrodeTarget = false
  return {
    name: 'weir:config',

    config(config, { command, isSsrBuild }) {
      // Vite makes up a client environment even where it builds only a server.
      const onlyServer = (isSsrBuild || config.build?.ssr) && !config.builder && !config.environments
      built = command === 'build' && !onlyServer ? config : undefined
      overrodeTarget = false
      if (built?.build?.lib) throw new Error('[weir] a library has no pages to add a legacy build to. Use `weir transpile`.')
      // esbuild, which Vite 7 uses, refuses these for targets that lack them. weir lowers them afterwards.
      const usesEsbuild = built && !('rolldownVersion' in this.meta) && config.esbuild !== false
      return {
        define: { 'import.meta.env.LEGACY': false },
        worker: { plugins: () => [bundling(clients, true)] },
        ...(usesEsbuild ? { esbuild: { supported: { 'top-level-await': true, destructuring: true, bigint: true } } } : {}),
      }
    },

    async configEnvironment(name, config) {
      if (!built || (config.consumer ?? (name === 'client' ? 'client' : 'server')) !== 'client') return
      const project = path.resolve(built.root ?? '')
      const givenTarget = config.build?.target
      const { early } = await clients.add(name, project, path.resolve(project, config.build?.outDir ?? 'dist'))
      setTargets(config, early)
      overrodeTarget ||= givenTarget !== undefined && String(givenTarget) !== String(config.build?.target)
      return { define: { 'import.meta.env.LEGACY': early.legacyBuild ? LEGACY_MARK : false } }
    },

    configResolved({ logger }) {
      if (overrodeTarget) logger.warn('[weir] build.target was overridden. Name browsers in "targets" and "modernTargets".')
    },
  }
}
