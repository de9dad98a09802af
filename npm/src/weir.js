// What the plugin asks of weir, with options as JavaScript has them.
import path from 'node:path'
import { askWeir } from './weir-process.js'

/**
 * @typedef {import('./index.js').Options} Options
 *
 * @typedef {object} Settings what the plugin's options and weir.json come to
 * @property {string} modernSettings all that can change a modern chunk
 * @property {boolean} legacyBuild
 * @property {boolean} entryMode
 * @property {boolean} modernBuild
 * @property {boolean} modernPolyfills whether they are chosen by use
 * @property {boolean} addsTagsByCalls
 * @property {boolean} hasOut
 * @property {string[]} entries
 * @property {string[]} stableNames
 * @property {string[]} unset those of the options that the plugin can infer, and that have no value
 * @property {string[]} customPolyfills
 * @property {Record<string, string>} [modernTargets] the oldest version of each engine, if the user has set them
 * @property {import('./index.js').PassThroughOptions} [passThrough]
 *
 * @typedef {{ message: string, file?: string, line?: number, column?: number, excerpt?: string }} Problem
 *
 * @typedef {object} Result the output of `weir build --json`
 * @property {number} chunks
 * @property {number} cached
 * @property {number} legacyBytes
 * @property {number} polyfillBytes
 * @property {number} milliseconds
 * @property {Problem[]} warnings
 * @property {Problem[]} errors
 * @property {string[]} notes
 */

/** @param {RegExp} pattern */
const javaPattern = (pattern) => `(?${pattern.flags.replace(/[^ims]/g, '')}:${pattern.source})`

/** @param {Options} options */
function toJson(options) {
  /** @param {(string | RegExp)[] | undefined} names weir matches whole names, and a RegExp any part */
  const wholeNames = (names) => Array.isArray(names) ? names.map((name) => name instanceof RegExp ? `.*${javaPattern(name)}.*` : name) : names
  return JSON.stringify({ ...options, include: wholeNames(options.include), exclude: wholeNames(options.exclude) }, (key, value) => {
    if (value instanceof RegExp) return { regex: javaPattern(value) }
    if (typeof value !== 'function') return value
    if (key === 'promiseImportName') return value('${i}')
    throw new Error(`the option "${key}" cannot be a function`)
  })
}

/** @param {string} message */
const inPluginsWords = (message) => message.replace(/^--options(:\d+)*/, "the plugin's options")

/**
 * @param {string} project
 * @param {string} folder
 * @param {Options} options
 * @returns {Promise<Settings>}
 */
export async function settingsOf(project, folder, options) {
  const answer = await askWeir(project, ['settings', toJson(options), folder])
  if (answer.error) throw new Error(`[weir] ${inPluginsWords(answer.error)}`)
  return answer
}

/**
 * @param {string} project
 * @param {string[]} command its name, and its arguments but for the options
 * @param {Options} options
 * @returns {Promise<Result>}
 */
export async function run(project, [name, ...rest], options) {
  const { status, out, err } = await askWeir(project, [name, '--json', '--quiet', `--options=${toJson(options)}`, ...rest])
  const result = out ? JSON.parse(out.trim().split('\n').at(-1)) : { warnings: [], errors: [], notes: [] }
  if (status !== 0 && result.errors.length === 0) result.errors.push({ message: err.trim() })
  return result
}

/**
 * A problem as Rollup and Rolldown take it.
 * @param {string} project
 * @param {Problem} problem
 */
export function toLog(project, { message, file, line, column, excerpt }) {
  const place = [file && path.relative(project, file), line, column].filter(Boolean).join(':')
  return { message: [place && `${place}: `, inPluginsWords(message), excerpt && `\n${excerpt}`].join('') }
}
