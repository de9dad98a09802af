// Usage: node time.mjs swc|oxc|plugin-legacy FOLDER. Prints the seconds that the peer takes.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

const [peer, folder] = process.argv.slice(2)
const out = fs.mkdtempSync(path.join(os.tmpdir(), 'weir-peer-'))
process.on('exit', () => fs.rmSync(out, { recursive: true, force: true }))

async function timed(work) {
  const start = process.hrtime.bigint()
  await work()
  return Number(process.hrtime.bigint() - start) / 1e9
}

function eachChunk(transform) {
  const chunks = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'))
  const lower = async (name, number) => {
    const { code } = await transform(path.join(folder, name))
    await fs.promises.writeFile(path.join(out, String(number)), code)
  }
  return timed(() => Promise.all(chunks.map(lower)))
}

const peers = {
  // To ES5 and SystemJS with short names, on all cores: no polyfills, no pages, no start-up.
  async swc() {
    const { transformFile } = await import('@swc/core')
    const options = {
      swcrc: false,
      env: { targets: 'ie 11' },
      jsc: { minify: { mangle: true, compress: false } },
      minify: true,
      module: { type: 'systemjs' },
    }
    return eachChunk((file) => transformFile(file, options))
  },

  // Likewise to ES2017, which Chrome 64 runs. Oxc cannot write ES5.
  async oxc() {
    const { transform } = await import('oxc-transform')
    return eachChunk((file) => transform(file, fs.readFileSync(file, 'utf8'), { target: 'es2017', sourceType: 'module' }))
  },

  // What the plugin adds to a Vite build of one app.
  async 'plugin-legacy'() {
    const { build } = await import('vite')
    const { default: legacy } = await import('@vitejs/plugin-legacy')
    const settings = { root: folder, configFile: false, logLevel: 'error', build: { outDir: out, emptyOutDir: true } }
    const without = await timed(() => build(settings))
    return (await timed(() => build({ ...settings, plugins: [legacy({ targets: 'ie 11' })] }))) - without
  },
}

console.log(await peers[peer]())
