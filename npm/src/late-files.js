// Pages and scripts that plugins write to the folder themselves, after the bundle.
import fs from 'node:fs'
import path from 'node:path'
import { filesIn, writeFile } from './workspace.js'

const CODE = /\.([cm]?js|css|html?|php)$/i

/** A file system may keep coarser times than the clock. */
const SLACK_MS = 20

/**
 * Builds once more if there are any, and writes what that changes.
 * @param {import('./workspace.js').Workspace} workspace
 * @param {Map<string, Buffer>} first the files of the build without them
 * @param {Set<string>} bundled the names of all that Vite has written
 * @param {number} since when it began to
 */
export async function buildLateFiles(workspace, first, bundled, since) {
  const onDisk = (/** @type {string} */ name) => path.join(workspace.outDir, name)
  const all = filesIn(workspace.outDir)
  const late = all
    .filter((name) => CODE.test(name) && !bundled.has(name) && !workspace.names.has(name) && fs.statSync(onDisk(name)).ctimeMs >= since - SLACK_MS)
    .map((name) => ({ name, bytes: fs.readFileSync(onDisk(name)) }))
    .filter(({ bytes }) => !bytes.includes('data-weir-'))
  if (late.length === 0) return undefined
  for (const { name, bytes } of late) workspace.put(name, bytes)
  for (const name of all) {
    if (/\.(gz|br|zst)$/.test(name) && !workspace.names.has(name) && workspace.names.has(name.replace(/\.\w+$/, ''))) workspace.put(name, '')
  }
  const { result, files } = await workspace.build()
  if (result.errors.length > 0) return result
  for (const name of new Set([...files.keys(), ...first.keys()])) {
    const before = first.get(name), now = files.get(name)
    // What a plugin has changed or taken away since stays so.
    if (before && !(fs.existsSync(onDisk(name)) && before.equals(fs.readFileSync(onDisk(name))))) continue
    if (now) writeFile(onDisk(name), now)
    else if (!workspace.names.has(name)) fs.rmSync(onDisk(name))
  }
  return result
}
