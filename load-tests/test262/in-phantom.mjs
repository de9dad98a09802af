// Builds a site of test262's tests of lookbehind and match indices, and opens it in PhantomJS, which has neither.
// Usage: CHECKOUT PHANTOMJS
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { WEIR, openSuite, scratchFolder } from './suite.mjs'

const [checkout, phantom] = process.argv.slice(2)
const tests = ['lookBehind', 'match-indices'].flatMap((name) => openSuite(checkout).tests(`built-ins/RegExp/${name}`))
const harness = [...new Set(['sta.js', 'assert.js', ...tests.flatMap((test) => test.includes)])]
const work = scratchFolder()
const write = (name, text) => fs.writeFileSync(path.join(work, name), text)

write('tests.js', [
  ...harness.map((name) => fs.readFileSync(path.join(checkout, 'harness', name), 'utf8')),
  'var passed = 0;',
  ...tests.map(({ name, code }) => `try { (function () {${code}\n})(); passed++ } catch (error) { console.log('fails: ${name}: ' + error.message) }`),
  `console.log(passed + ' of ${tests.length} pass')`].join('\n'))
write('index.html', '<!doctype html><meta charset=utf-8><script src=tests.js></script>')
execFileSync(WEIR, ['build', work, '--targets', 'safari 6', '--no-cache', '--quiet'], { stdio: 'ignore' })
write('open.js', `var page = require('webpage').create()
page.onConsoleMessage = page.onError = function (text) { console.log(text) }
page.open('index.html', function () { phantom.exit() })`)
execFileSync(phantom, ['open.js'], { cwd: work, stdio: 'inherit', env: { ...process.env, OPENSSL_CONF: '/dev/null' } })
