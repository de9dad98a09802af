// Copies a bundle to a workspace, and what weir made of it back.
import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import path from 'node:path'
import { READ, filesIn } from './workspace.js'

/**
 * @typedef {import('vite').Rollup.OutputBundle} Bundle
 * @typedef {import('vite').Environment['config']} Config
 */

const USUAL_MANIFEST = '.vite/manifest.json'
const LEGACY_CHUNK = /-legacy-[0-9a-f]{10}\.js$/
export const PAGE = /\.html?$/i

/** @param {Bundle[string]} file */
export const contentOf = (file) => (file.type === 'chunk' ? file.code : file.source)

/** @param {Config} config */
const manifestOf = ({ build }) => (typeof build.manifest === 'string' ? build.manifest : USUAL_MANIFEST)

/**
 * @param {Bundle} bundle
 * @param {Config} config
 * @param {import('./workspace.js').Workspace} workspace
 */
export function copyBundle(bundle, config, workspace) {
  for (const name of config.publicDir && config.build.copyPublicDir ? filesIn(config.publicDir) : []) {
    if (/\.(gz|br|zst)$/.test(name)) workspace.put(name, '')
    else if (READ.test(name)) workspace.put(name, fs.readFileSync(path.join(config.publicDir, name)))
  }
  for (const file of Object.values(bundle)) {
    const name = file.fileName === manifestOf(config) ? USUAL_MANIFEST : file.fileName
    workspace.put(name, file.type === 'chunk' || READ.test(name) ? contentOf(file) : '')
  }
}

/**
 * @param {import('vite').Rollup.PluginContext} context
 * @param {Bundle} bundle
 * @param {Map<string, Buffer>} files
 * @param {import('./workspace.js').Workspace} workspace
 * @param {boolean} keepsModern
 */
export function updateBundle(context, bundle, files, workspace, keepsModern) {
  const holders = [...files].filter(([name, page]) => PAGE.test(name) && page.includes('data-weir-file=')).map(([, page]) => page)
  // A page that holds its files has no use for the gate's others.
  const isEmbedded = (/** @type {string} */ name) => holders.some((page) => name.startsWith('weir-') || page.includes(`data-weir-file="${encodeURI(name)}"`))
  const byName = new Map(Object.values(bundle).map((file) => [file.fileName, file]))
  const byStem = new Map([...byName].filter(([name]) => /\.[cm]?js$/.test(name)).map(([name, file]) => [name.replace(/\.\w+$/, ''), file]))
  for (const [written, bytes] of files) {
    const fileName = written === USUAL_MANIFEST ? manifestOf(context.environment.config) : written
    const file = byName.get(fileName), source = READ.test(written) ? asText(bytes) : bytes
    const map = () => (files.has(`${fileName}.map`) ? JSON.parse(String(files.get(`${fileName}.map`))) : undefined)
    if (file?.type === 'chunk') {
      file.code = String(bytes)
      if (file.map && files.has(`${fileName}.map`)) file.map = { ...file.map, ...map() }
    } else if (file) {
      file.source = source
    } else if (!/\.js$/.test(fileName) || typeof source !== 'string' || workspace.names.has(written)) {
      context.emitFile({ type: 'asset', fileName, source })
    } else if (!isEmbedded(path.basename(fileName))) {
      const modern = LEGACY_CHUNK.test(fileName) ? byStem.get(fileName.replace(LEGACY_CHUNK, '')) : undefined
      const name = modern?.type === 'chunk' ? modern.name : path.basename(fileName).replace(/(-legacy)?(-[0-9a-f]{10})?\.js$/, '')
      context.emitFile({ type: 'prebuilt-chunk', fileName, name, code: source, sourcemapFileName: files.has(`${fileName}.map`) ? `${fileName}.map` : undefined })
    }
  }
  for (const name of keepsModern ? [] : files.keys()) {
    const modern = LEGACY_CHUNK.test(name) && byStem.get(name.replace(LEGACY_CHUNK, ''))
    for (const key of modern ? [modern.fileName, `${modern.fileName}.map`] : []) if (key in bundle) delete bundle[key]
  }
}

/**
 * Other plugins expect strings. A page in another encoding keeps its bytes.
 * @param {Buffer} bytes
 */
function asText(bytes) {
  return isUtf8(bytes) ? bytes.toString() : bytes
}
