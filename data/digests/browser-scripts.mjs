// The scripts in browser/, minified here so that no build has to load the compiler for them.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { minify_sync as minify } from 'terser'

const HOME = fileURLToPath(new URL('../../browser', import.meta.url))
const IMPORT = /^import .* from '(.+)'$/gm

/** Samples of syntax are cut up by lines. */
const VERBATIM = ['gate/samples.js']
/** Policy headers list the hash of this inline script, so it must keep the bytes that it was released with. */
const JOINED = ['public-path/revive-tags.js']

const source = (file) => fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n')

/** The file's code after that of its imports, all in one scope. */
function flatten(file, seen = new Set()) {
  if (seen.has(file)) return ''
  seen.add(file)
  return source(file).replace(IMPORT, (statement, specifier) => flatten(path.resolve(file, '..', specifier), seen))
    .replace(/^export (?!default)/gm, '')
}

/** A file with a default export becomes an expression for that function, and any other a script. */
export function minified(name) {
  const file = path.join(HOME, name)
  const code = flatten(file)
  const isFunction = code.includes('\nexport default ')
  const script = isFunction ? `(function () {${code.replace('\nexport default ', '\nreturn ')}\n})()`
    : code === source(file) ? code : `(function () {${code}\n})()`
  const result = minify(script, {
    ecma: 5,
    safari10: true,
    compress: { expression: isFunction, negate_iife: false, passes: 3, typeofs: false },
    keep_fnames: /^[A-Z]/,
    format: { ascii_only: true, comments: false, inline_script: true, webkit: true, wrap_func_args: false },
  }).code
  return isFunction ? `(${result.replace(/;$/, '')})` : `${result.replace(/;?$/, ';')}\n`
}

const joined = (file) => source(file).split('\n').map((line) => line.trim()).filter((line) => !line.startsWith('//')).join('')

export default function browserScripts({ write }) {
  for (const found of fs.readdirSync(HOME, { recursive: true })) {
    const name = found.replaceAll(path.sep, '/'), file = path.join(HOME, found)
    // web-apis.mjs takes those that are polyfills.
    if (!name.endsWith('.js') || /^(web|regexp)\//.test(name)) continue
    // Helpers become part of the code that the compiler prints, so it takes their source.
    if (name.startsWith('helpers/')) write(`dev/weir/compiler/${name}`, source(file))
    // A file with named exports is a part of others.
    if (name.startsWith('helpers/') || /^export (?!default)/m.test(source(file))) continue
    write(`dev/weir/pipeline/browser/${name}`, VERBATIM.includes(name) ? source(file) : JOINED.includes(name) ? joined(file) : minified(name))
  }
}
