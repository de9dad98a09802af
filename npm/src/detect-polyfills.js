// plugin-legacy's export of this name, for plugins that choose polyfills themselves.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { run, toLog } from './weir.js'

/** @type {typeof import('./index.js').detectPolyfills} */
export async function detectPolyfills(code, targets, _assumptions, list) {
  const work = fs.mkdtempSync(path.join(os.tmpdir(), 'weir-')), project = process.cwd()
  try {
    const [file, out] = [path.join(work, 'code.mjs'), path.join(work, 'out')]
    fs.writeFileSync(file, code)
    const { errors } = await run(project, ['transpile', '--', file], { targets, out, modules: false, useBuiltIns: 'usage', pure: false, minify: false })
    if (errors.length > 0) throw new Error(`[weir] ${toLog(work, errors[0]).message}`)
    const imports = fs.readFileSync(path.join(out, 'code.mjs'), 'utf8').matchAll(/^import "(core-js\/[^"]+)"/gm)
    for (const [, specifier] of imports) list.add(specifier)
  } finally {
    fs.rmSync(work, { recursive: true, force: true })
  }
}
