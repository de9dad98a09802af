// Times weir, Lightning CSS and postcss-preset-env on 10 MB of sheets, for Chrome 64. Each time is a whole process.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

const TARGET = 'chrome 64'
const ROUNDS = 9 // weir and Lightning CSS take turns, and the medians count.
const PATIENCE = 60 // seconds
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

function seconds(work) {
  const start = performance.now()
  work()
  return (performance.now() - start) / 1000
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1]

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
  const peer = (name, timeout) => execFileSync(process.execPath, [process.argv[1], name, input], { stdio: 'ignore', timeout })
  const own = [], lightning = []
  for (let round = 0; round < ROUNDS; round++) {
    own.push(seconds(() => weir(apps, path.join(scratch, 'out'), TARGET)))
    fs.rmSync(path.join(scratch, 'out'), { recursive: true })
    lightning.push(seconds(() => peer('lightningcss')))
    for (const app of apps) fs.rmSync(path.join(app, 'out.txt'))
  }
  console.log(`weir: ${median(own).toFixed(2)} s`)
  console.log(`lightningcss: ${median(lightning).toFixed(2)} s; weir takes ${(median(own) / median(lightning)).toFixed(2)} times as long`)
  try {
    console.log(`postcss-preset-env: ${seconds(() => peer('postcss-preset-env', PATIENCE * 1000)).toFixed(2)} s`)
  } catch (error) {
    if (error.code !== 'ETIMEDOUT') throw error
    console.log(`postcss-preset-env: over ${PATIENCE} s; stopped there`)
  }
}

await (process.argv[2] ? runPeer(process.argv[2], process.argv[3]) : compare())
