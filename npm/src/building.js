// Runs weir on each output of a client environment, and tells Vite what came of it.
import path from 'node:path'
import { PAGE, copyBundle, updateBundle } from './bundle.js'
import { Readers, placeAfterWriters } from './hook-order.js'
import { inferredOptions } from './inferred-options.js'
import { buildLateFiles } from './late-files.js'
import { stopWeir } from './weir-process.js'
import { run, toLog } from './weir.js'
import { Workspace } from './workspace.js'

/**
 * @typedef {import('./weir.js').Result} Result
 * @typedef {import('vite').Rollup.PluginContext} Context
 */

/** One build of one environment. */
class Build {
  readers = new Readers()
  /** @type {{ workspace: Workspace, files: Map<string, Buffer>, since: number }[]} */
  outputs = []
  /** @type {Result[]} */
  results = []
  /** @type {Set<string>} */
  written = new Set()
  /** @type {string[]} */
  folders = []
  #told = new Set()

  /**
   * @param {Context} context
   * @param {string} project
   * @param {Result} result
   */
  tell(context, project, { notes, warnings, errors }) {
    const isNew = (/** @type {string} */ text) => !this.#told.has(text) && this.#told.add(text)
    for (const note of notes) if (isNew(note)) context.environment.logger.info(note)
    for (const log of warnings.map((warning) => toLog(project, warning))) if (isNew(log.message)) context.warn(log)
    if (errors.length > 0) context.error(errors.map((error) => toLog(project, error).message).join('\n'))
  }

  summary() {
    const sum = (/** @type {keyof Result} */ key) => this.results.reduce((total, result) => total + Number(result[key]), 0)
    const size = (/** @type {keyof Result} */ key) => `${(sum(key) / 1000).toFixed(1)} kB`
    return `weir: ${sum('chunks')} chunk${sum('chunks') === 1 ? '' : 's'} (${sum('cached')} cached), ${size('legacyBytes')} legacy, ` +
      `${size('polyfillBytes')} polyfills, in ${(sum('milliseconds') / 1000).toFixed(1)} s`
  }

  discard() {
    for (const { workspace } of this.outputs.splice(0)) workspace.remove()
  }
}

/**
 * Rolldown warns of top-level await that the targets lack, which weir deals with, and of the time
 * that weir took, which its summary gives.
 * @param {import('vite').Rollup.RollupLog} log
 */
function isBesideThePoint({ code, message }) {
  if (code === 'TOLERATED_TRANSFORM') return message.includes('Top-level await')
  return code === 'PLUGIN_TIMINGS' && (message.match(/plugin \S+(?= ·)/g) ?? ['']).every((name) => name.startsWith('plugin weir'))
}

/** @param {import('vite').Rollup.NormalizedOutputOptions} output */
const folderOf = ({ dir, file }) => path.resolve(dir ?? path.dirname(file ?? ''))

/** @param {Context} context */
const outputCount = ({ environment }) => [environment.config.build.rollupOptions.output].flat().length

/**
 * @param {import('./clients.js').Clients} clients
 * @returns {import('vite').Plugin[]}
 */
export function building(clients) {
  /** @type {WeakMap<any, Build>} */
  const builds = new WeakMap()
  /** @param {Context} context */
  const stateOf = ({ environment }) => ({
    build: /** @type {Build} */ (builds.get(environment)),
    client: /** @type {import('./clients.js').Client} */ (clients.of(environment)),
  })
  /** @param {Context} context */
  function end({ environment }) {
    builds.get(environment)?.discard()
    builds.delete(environment)
  }
  /** @type {Partial<import('vite').Plugin>} */
  const forClients = { apply: 'build', applyToEnvironment: (environment) => !environment.config.isWorker && Boolean(clients.of(environment)) }

  /** @type {import('vite').Plugin} */
  const adding = {
    ...forClients,
    name: 'weir',
    enforce: 'pre',
    onLog: (_level, log) => !isBesideThePoint(log),
    configResolved({ plugins }) {
      placeAfterWriters(/** @type {import('vite').Plugin[]} */ (plugins), [adding, showing])
      Readers.watch(plugins, (environment) => builds.get(environment)?.readers)
    },
    watchChange() {
      end(this)
    },
    // Rolldown starts the build anew for each output.
    renderStart() {
      if (!builds.has(this.environment)) builds.set(this.environment, new Build())
      stateOf(this).build.readers.begin()
    },
    generateBundle: {
      order: 'post',
      async handler(output, bundle, isWrite) {
        const { build, client } = stateOf(this), settings = await client.settings
        build.readers.watching = false
        if (settings.hasOut && isWrite) return
        const workspace = new Workspace(client.project, folderOf(output))
        try {
          copyBundle(bundle, this.environment.config, workspace)
          const { entries, stableNames, ...inferred } = inferredOptions(this.environment, settings, bundle)
          workspace.options = { ...inferred, ...clients.options, entries, stableNames, out: workspace.folder }
          const { result, files } = await workspace.build()
          build.tell(this, client.project, result)
          build.results.push(result)
          updateBundle(this, bundle, files, workspace, settings.modernBuild)
          if (isWrite) build.outputs.push({ workspace, files, since: Date.now() })
          else if (build.results.length === outputCount(this)) this.environment.logger.info(build.summary())
        } finally {
          if (build.outputs.at(-1)?.workspace !== workspace) workspace.remove()
        }
      },
    },
  }

  /**
   * Emitted files are in the bundle only from the next hook on.
   * @type {import('vite').Plugin}
   */
  const showing = {
    ...forClients,
    name: 'weir:readers',
    enforce: 'pre',
    generateBundle: {
      order: 'post',
      async handler(...args) {
        const { build, client } = stateOf(this)
        if (!(await client.settings).hasOut) await build.readers.callAgain(this, args)
      },
    },
  }

  /** @type {import('vite').Plugin} */
  const finishing = {
    ...forClients,
    name: 'weir:folder',
    enforce: 'post',
    // After the last output is written, and so before the plugins that read the folder in closeBundle.
    writeBundle: {
      order: 'post',
      sequential: true,
      async handler(output, bundle) {
        const { build, client } = stateOf(this), settings = await client.settings
        for (const { fileName } of Object.values(bundle)) build.written.add(fileName)
        if (build.folders.push(folderOf(output)) < outputCount(this)) return
        if (settings.hasOut) {
          const folders = [...new Set(build.folders)].filter((inner) => !build.folders.some((outer) => inner.startsWith(outer + path.sep)))
          const inferred = inferredOptions(this.environment, settings, outputCount(this) > 1 ? {} : bundle)
          build.results.push(await run(client.project, ['build', '--', ...folders], { ...inferred, ...clients.options }))
          build.tell(this, client.project, build.results[0])
        }
        for (const { workspace, files, since } of build.outputs) {
          const again = await buildLateFiles(workspace, files, build.written, since)
          if (again) build.tell(this, client.project, again)
          workspace.copyRecord()
        }
        const hasPages = settings.hasOut || build.outputs.some(({ workspace }) => [...workspace.names].some((name) => PAGE.test(name)))
        const advice = '. The bundle has no page: include the tags in weir-tags/, or run `weir build` once the pages are written.'
        this.environment.logger.info(build.summary() + (hasPages ? '' : advice))
        end(this)
      },
    },
    closeBundle() {
      end(this)
      if (!this.environment.config.build.watch) stopWeir(stateOf(this).client.project)
    },
    closeWatcher() {
      stopWeir(stateOf(this).client.project)
    },
  }

  return [adding, showing, finishing]
}
