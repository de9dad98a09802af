// Turns the npm packages pinned in data into resources, if they or their digests have changed.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { ROOT, unlessDone } from './sources.mjs'

const node = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' })

const remove = (name) => fs.rmSync(path.join(ROOT, 'target/data', name), { recursive: true, force: true })
const OF_SCRIPTS = ['browser-scripts', 'web-apis']
const SYNTAX = 'compiler/src/main/java/dev/weir/compiler/chunk/Syntax.java'

unlessDone('target/data/packages.done', ['data', SYNTAX], () => {
  remove('.')
  node('scripts/npm-install.mjs', 'data')
  node('data/digest.mjs', ...fs.readdirSync(path.join(ROOT, 'data/digests')).map((name) => path.basename(name, '.mjs')).filter((name) => !OF_SCRIPTS.includes(name)))
})
// These change often, and take a fraction of the time.
unlessDone('target/data/browser-scripts.done', ['browser'], () => {
  remove('weir-pipeline/dev/weir/pipeline/browser')
  remove('weir-compiler/dev/weir/compiler/helpers')
  node('data/digest.mjs', ...OF_SCRIPTS)
})
