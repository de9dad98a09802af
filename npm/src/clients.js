// The environments that Vite builds for browsers, with weir's settings for each.
import fs from 'node:fs'
import path from 'node:path'
import { settingsOf } from './weir.js'

/**
 * @typedef {import('./weir.js').Settings} Settings
 *
 * @typedef {object} Client
 * @property {string} project Vite's root
 * @property {Pick<Settings, 'legacyBuild' | 'modernTargets' | 'passThrough'>} early what Vite needs before it bundles
 * @property {Promise<Settings>} settings all of them, which may still be on their way
 */

/**
 * @param {string} folder
 * @returns {boolean}
 */
const isConfigured = (folder) => fs.existsSync(path.join(folder, 'weir.json')) || (path.dirname(folder) !== folder && isConfigured(path.dirname(folder)))

export class Clients {
  /** @type {Map<string, Client>} */
  #byName = new Map()

  /** @param {import('./index.js').Options} options */
  constructor(options) {
    /** @type {import('./index.js').Options} */
    this.options = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
  }

  /**
   * Starts weir, and waits for it only if the options alone do not tell how to bundle.
   * @param {string} name
   * @param {string} project
   * @param {string} outDir
   */
  async add(name, project, outDir) {
    const { renderLegacyChunks, modernTargets, passThrough } = this.options
    const settings = settingsOf(project, outDir, this.options)
    // The build hears of an error when it needs the settings.
    settings.catch(() => {})
    const waits = modernTargets || passThrough || isConfigured(project) || isConfigured(outDir)
    const client = { project, settings, early: waits ? await settings : { legacyBuild: renderLegacyChunks !== false } }
    this.#byName.set(name, client)
    return client
  }

  /**
   * Workers are bundled in an environment called "client", whichever starts them.
   * @param {{ name: string, config: { command: string, consumer: string } }} environment
   */
  of({ name, config }) {
    if (config.command !== 'build' || config.consumer !== 'client') return undefined
    return this.#byName.get(name) ?? this.#byName.values().next().value
  }
}
