// Usage: CHECKOUT [FOLDER…], with folders below `test`, or `sloppy`; the default is `language`.
import fs from 'node:fs'
import path from 'node:path'
import { judge } from './lowered.mjs'
import { openSuite } from './suite.mjs'

const [checkout = '', ...folders] = process.argv.slice(2)
if (!fs.existsSync(path.join(checkout, 'harness/assert.js'))) {
  console.error('Name a checkout of tc39/test262, as in: load-tests/run test262 ../test262')
  process.exit(2)
}
const suite = openSuite(checkout)
await judge((folders.length ? folders : ['language']).flatMap(suite.tests), suite.failure, new URL('expected-failures.txt', import.meta.url))
