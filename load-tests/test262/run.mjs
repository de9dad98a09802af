// Lowers test262's tests to ES5 and runs them. Exits with 1 unless just the expected ones fail.
// Usage: CHECKOUT [FOLDER…], with folders below `test`; the default is `language`.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { parse } from 'acorn'
import { WEIR, openSuite, scratchFolder } from './suite.mjs'

/** The list has a reason on a line of its own, and its tests indented below it. */
function expectedFailures() {
  const lines = fs.readFileSync(new URL('expected-failures.txt', import.meta.url), 'utf8').split(/\r?\n/)
  return new Set(lines.filter((line) => line.startsWith('  ')).map((line) => line.trim()))
}

function lower(tests, work) {
  fs.mkdirSync(path.join(work, 'in'))
  tests.forEach((test, index) => fs.writeFileSync(path.join(work, 'in', `${index}.js`), test.code))
  const flags = ['--targets', 'ie 11', '--modules', 'false', '--no-cache', '--keep-going']
  const { stderr } = spawnSync(WEIR, ['transpile', 'in', '--out', 'out', ...flags], { cwd: work, encoding: 'utf8', maxBuffer: Infinity })
  if (!fs.existsSync(path.join(work, 'out'))) throw new Error(`weir wrote nothing: ${stderr}`)
  return tests.map((test, index) => path.join(work, 'out', `${index}.js`))
    .map((file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : null))
}

function whyNotEs5(code) {
  try {
    parse(code, { ecmaVersion: 5 })
    return ''
  } catch (error) {
    return `the output is not ES5: ${error.message}`
  }
}

const [checkout = '', ...folders] = process.argv.slice(2)
if (!fs.existsSync(path.join(checkout, 'harness/assert.js'))) {
  console.error('Name a checkout of tc39/test262, as in: load-tests/run test262 ../test262')
  process.exit(2)
}
const suite = openSuite(checkout), tests = []
for (const test of (folders.length ? folders : ['language']).flatMap(suite.tests)) {
  if (!await suite.failure(test, test.code)) tests.push(test)
}
const work = scratchFolder()
const lowered = lower(tests, work), expected = expectedFailures()
let passed = 0
for (const [index, test] of tests.entries()) {
  const code = lowered[index]
  const why = code === null ? 'weir refuses it' : whyNotEs5(code) || await suite.failure(test, code)
  if (!why) passed++
  if (Boolean(why) !== expected.has(test.name)) {
    console.log(why ? `fails: ${test.name}: ${why.split('\n')[0]}` : `passes, so take it off the list: ${test.name}`)
    process.exitCode = 1
  }
}
console.log(`${passed} of ${tests.length} pass (${(100 * passed / tests.length).toFixed(1)}%)`)
