// Turns the npm packages pinned in config/data into resources, if they or their digests have changed.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { ROOT, unlessDone } from './sources.mjs'

const node = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' })

unlessDone('config/target/generated-data.done', ['config/data'], () => {
  fs.rmSync(path.join(ROOT, 'config/target/generated-data'), { recursive: true, force: true })
  node('scripts/npm-install.mjs', 'config/data')
  node('config/data/digest.mjs')
})
// These change often, and take a fraction of the time.
unlessDone('config/target/browser-scripts.done', ['config/data', 'browser'], () => {
  fs.rmSync(path.join(ROOT, 'config/target/generated-data/dev/weir/browser'), { recursive: true, force: true })
  node('config/data/digest.mjs', 'browser-scripts')
})
