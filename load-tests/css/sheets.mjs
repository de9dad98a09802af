// Real style sheets, and a way to run weir on them.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const FILES = {
  bootstrap: ['bootstrap/dist/css/bootstrap.css'],
  bulma: ['bulma/css/bulma.css'],
  daisyui: ['daisyui/daisyui.css'],
  'open-props': ['open-props/open-props.min.css', 'open-props/normalize.min.css', 'open-props/buttons.min.css'],
  pico: ['@picocss/pico/css/pico.css'],
}
const read = (file) => fs.readFileSync(new URL(`node_modules/${file}`, import.meta.url), 'utf8').replace(/\/\*# sourceMappingURL.*/, '')

export const SHEETS = Object.entries(FILES).map(([name, files]) => [name, files.map(read).join('\n')])
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'weir-css-'))
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))

export function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, text)
}

export function weir(folders, out, targets) {
  execFileSync(process.env.WEIR ?? path.join(ROOT, 'weir'), ['build', ...folders, '--out', out, '--targets', targets, '--no-cache'], { stdio: 'ignore' })
}
