// Times weir, Lightning CSS and postcss-preset-env on 10 MB of sheets, for Chrome 64. Each time is a whole process.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

const TARGET = 'chrome 64'
const PEERS = {
  async lightningcss() {
    const { transform } = await import('lightningcss')
    return (code) => transform({ filename: 'a.css', code, errorRecovery: true, targets: { chrome: 64 << 16 } }).code
  },
  async 'postcss-preset-env'() {
    const [{ default: postcss }, { default: preset }] = await Promise.all([import('postcss'), import('postcss-preset-env')])
    const processor = postcss([preset({ browsers: TARGET })])
    return async (code) => (await processor.process(String(code), { from: undefined })).css
  },
}

async function runPeer(name, folder) {
  const lower = await PEERS[name]()
  for (const app of fs.readdirSync(folder)) fs.writeFileSync(path.join(folder, app, 'out.txt'), await lower(fs.readFileSync(path.join(folder, app, 'main.css'))))
}

function time(name, work) {
  const start = performance.now()
  work()
  console.log(`${name}: ${((performance.now() - start) / 1000).toFixed(2)} s`)
}

async function compare() {
  const { SHEETS, scratch, weir, write } = await import('./sheets.mjs')
  const input = path.join(scratch, 'in'), apps = []
  for (let bytes = 0; bytes < 10e6;) {
    const [name, css] = SHEETS[apps.length % SHEETS.length], app = path.join(input, name + apps.length)
    // No two are equal, so nothing is done once for several.
    write(path.join(app, 'main.css'), `${css}\n.app${apps.length}{top:0}`)
    write(path.join(app, 'index.html'), '<!doctype html><link rel=stylesheet href=main.css>')
    apps.push(app)
    bytes += css.length
  }
  time('weir', () => weir(apps, path.join(scratch, 'out'), TARGET))
  for (const name of Object.keys(PEERS)) time(name, () => execFileSync(process.execPath, [process.argv[1], name, input], { stdio: 'ignore' }))
}

await (process.argv[2] ? runPeer(process.argv[2], process.argv[3]) : compare())
