// Runs the executable fixtures of Babel's transforms, lowered by weir. Usage: CHECKOUT [weir's flags…]
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import vm from 'node:vm'
import { judge } from '../test262/lowered.mjs'

const [checkout = '', ...flags] = process.argv.slice(2)
const packages = path.join(checkout, 'packages')
if (!fs.existsSync(path.join(packages, 'babel-preset-env'))) {
  console.error('Name a checkout of babel/babel, as in: load-tests/run babel ../babel')
  process.exit(2)
}
const { expect } = createRequire(import.meta.url)('expect')

/** As in Babel's own runner, a fixture is the body of a function, and may return a promise. */
const tests = fs.readdirSync(packages, { recursive: true })
  .map((file) => file.replaceAll(path.sep, '/'))
  .filter((name) => /^babel-(plugin-transform|preset-env)[^/]*\/test\/fixtures\/.*exec\.js$/.test(name))
  .sort()
  .map((name) => ({ name: name.replace('/test/fixtures', ''), code: `(function () {${fs.readFileSync(path.join(packages, name), 'utf8')}\n})` }))
  .filter(({ code }) => !/\b(eval|import)\(|\bFunction\(/.test(code))
  .map(({ name, code }) => ({ name, code: `this.fixture = ${code}` }))

async function failure(test, code) {
  const holder = {}
  let timer
  try {
    // Some fixtures take built-ins away.
    vm.runInNewContext(`(function (expect) {${code}\n})`, { setTimeout }).call(holder, expect)
    await Promise.race([holder.fixture(), new Promise((_, reject) => { timer = setTimeout(reject, 2000, Error('it never ends')) })])
    return ''
  } catch (error) {
    return String(error?.message || 'it throws')
  } finally {
    clearTimeout(timer)
  }
}

await judge(tests, failure, new URL('expected-failures.txt', import.meta.url), flags)
process.exit()
