// Lowers tests to ES5, runs them, and sets the exit code unless just the expected ones fail.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { parse } from 'acorn'
import { WEIR, scratchFolder } from './suite.mjs'

/** The list has a reason on a line of its own, and its tests indented below it. */
function expectedFailures(list) {
  const lines = fs.readFileSync(list, 'utf8').split(/\r?\n/)
  return new Set(lines.filter((line) => line.startsWith('  ')).map((line) => line.trim()))
}

function lower(tests, work, more) {
  fs.mkdirSync(path.join(work, 'in'))
  tests.forEach((test, index) => fs.writeFileSync(path.join(work, 'in', `${index}.js`), test.code))
  const flags = ['--targets', 'ie 11', '--modules', 'false', '--no-cache', '--keep-going', ...more]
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

/** `failure` says why some code fails a test. Those that fail as they are written are left out. */
export async function judge(all, failure, list, flags = []) {
  const tests = []
  for (const test of all) if (!await failure(test, test.code)) tests.push(test)
  const lowered = lower(tests, scratchFolder(), flags), expected = expectedFailures(list)
  let passed = 0
  for (const [index, test] of tests.entries()) {
    const code = lowered[index]
    const why = code === null ? 'weir refuses it' : whyNotEs5(code) || await failure(test, code)
    if (!why) passed++
    if (Boolean(why) !== expected.has(test.name)) {
      console.log(why ? `fails: ${test.name}: ${why.split('\n')[0]}` : `passes, so take it off the list: ${test.name}`)
      process.exitCode = 1
    }
  }
  console.log(`${passed} of ${tests.length} pass (${(100 * passed / tests.length).toFixed(1)}%)`)
}
