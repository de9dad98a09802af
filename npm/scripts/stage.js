// Usage: node stage.js [FOLDER]. Puts a built weir into npm/dist, which the package ships.
// FOLDER has weir.jar, lib and jvm.options; without it, the checkout is built first.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { BUILT } from '../src/java.js'
import { askWeir } from '../src/weir-process.js'

const root = path.join(BUILT, '../..')
let source = process.argv[2]
if (!source) {
  // npm's settings for the outer command, such as --dry-run or --prefix, must not reach the build's own npm.
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_config_(dry_run|(local_)?prefix|global|location)$/.test(name))
  execFileSync(path.join(root, 'weir'), ['--version'], { env: Object.fromEntries(inherited), stdio: ['ignore', 2, 2] })
  source = path.join(root, 'target/launcher')
}
fs.rmSync(BUILT, { recursive: true, force: true })
for (const name of ['weir.jar', 'lib', 'jvm.options']) {
  fs.cpSync(path.join(source, name), path.join(BUILT, name), { recursive: true })
}

fs.cpSync(path.join(root, 'examples/storefront'), path.join(BUILT, 'example'), { recursive: true })
fs.cpSync(path.join(root, 'npm/scripts/training.options'), path.join(BUILT, 'training.options'))

// The cache would be of no use where the package is installed.
process.env.WEIR_START_CACHE = '0'
const { cspHashes } = await askWeir(root, ['cspHashes'])
const hashes = cspHashes.map((/** @type {string} */ hash) => hash.replace('sha256-', ''))
fs.writeFileSync(path.join(BUILT, 'csp-hashes.json'), JSON.stringify(hashes))
