// Usage: node look.mjs CHROMIUM_64 [FOLDER]. Compares sample.html under each real sheet: lowered in Chromium 64,
// against the original in today's Chromium. A folder gets pictures.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { SHEETS, scratch, weir, write } from './sheets.mjs'

const [old, pictures] = process.argv.slice(2)
const sample = fs.readFileSync(new URL('sample.html', import.meta.url), 'utf8')

const open = (browser, folder, flag) => execFileSync(browser,
  ['--headless', '--no-sandbox', '--disable-gpu', '--hide-scrollbars', '--window-size=640,900', flag, pathToFileURL(path.join(folder, 'index.html')).href],
  { stdio: ['ignore', 'pipe', 'ignore'], encoding: 'utf8', timeout: 60_000, cwd: scratch })
const read = (browser, folder) => JSON.parse(decodeURIComponent(/data-seen="([^"]*)"/.exec(open(browser, folder, '--dump-dom'))[1]))

/** Within 12 of 255 for a colour's channel, and a pixel for a length. */
const alike = (a, b) => Array.isArray(a) ? a.every((channel, i) => Math.abs(channel - b[i]) <= 12) : a === b || Math.abs(parseFloat(a) - parseFloat(b)) <= 1

for (const [name, css] of SHEETS) {
  const [dist, out, current] = ['dist', 'out', 'current'].map((folder) => path.join(scratch, name, folder))
  write(path.join(dist, 'main.css'), css)
  write(path.join(dist, 'index.html'), sample)
  weir([dist], out, 'chrome 64')
  weir([dist], current, 'last 1 chrome version, last 1 firefox version, last 1 safari version')
  const wanted = Object.entries(read('chromium', dist))
  const [before, after] = [dist, out].map((folder) => read(old, folder)).map((seen) => wanted.filter(([key, value]) => !alike(value, seen[key])).map(([key, value]) => `${key}: ${seen[key]}, not ${value}`))
  const unchanged = fs.readdirSync(current).every((file) => !file.includes('legacy'))
  console.log(`${name}: of ${wanted.length} values ${before.length} differ untouched, ${after.length} lowered. Current targets: ${unchanged ? 'unchanged' : 'twins'}.`)
  after.slice(0, 12).forEach((line) => console.log(`  ${line}`))
  for (const [stage, folder] of pictures ? [['before', dist], ['after', out]] : []) {
    open(old, folder, '--screenshot')
    fs.copyFileSync(path.join(scratch, 'screenshot.png'), path.join(pictures, `${name}-${stage}.png`))
  }
}
