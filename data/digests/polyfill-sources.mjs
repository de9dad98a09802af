// The code that goes into polyfill chunks, minified here so that no build has to do it.
import fs from 'node:fs'
import { minify_sync as minify } from 'terser'

const LETTERS = 'etnriouasclfhpdvgmybwxkjqzETNRIOUASCLFHPDVGMYBWXKJQZ'
const REQUIRE = String.raw`require\('\.\.?\/([^']+?)(?:\.js)?'\)`

/** Names for the files' exports. Each has a capital or a digit, and so is no keyword. */
const EXPORT_NAMES = [...'0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'].flatMap((last) => [...LETTERS].map((first) => first + last))

/** Names inside files: the same in each, which compresses well, and never that of an export. */
const localNames = { get: (n) => LETTERS[n % LETTERS.length] + '_'.repeat(Math.floor(n / LETTERS.length)) }

/**
 * Turns a CommonJS file into a statement that follows those of the files it requires, and reads
 * their exports from shared variables. That is a tenth smaller than keeping the calls.
 */
function hoist(source, own, numberOf, keptAliases = []) {
  const shared = (file) => `$file${numberOf(file)}$`
  const aliases = {}
  const body = source
    .replace(/^'use strict';/, '')
    .replace(new RegExp(String.raw`^(?:var ([\w$]+) = )?${REQUIRE};$`, 'gm'), (statement, alias, file) => {
      if (keptAliases.includes(alias)) return statement
      if (alias) aliases[`@${alias}`] = shared(file)
      return ''
    })
    .replace(new RegExp(REQUIRE, 'g'), (call, file) => shared(file))
    .replace(/\bmodule\.exports\b|(?<![\w.])exports(?=\.)/g, '$$exported')
  const start = /\$exported\s*=/.test(body) ? '' : ' = {}'
  const statement = body.includes('$exported')
    ? `var $file${own}$ = (function () { var $exported${start};${body}\nreturn $exported })()`
    : `(function () {${body}\n})()`
  const { code } = minify(`"use strict";${statement}`, {
    ecma: 5,
    safari10: true,
    // Programs tell classes apart by name, and old engines do not let core-js set it later.
    keep_fnames: /^[A-Z]/,
    // Arities are observable, and old engines give typeof results that the standard does not.
    compress: { keep_fargs: true, typeofs: false, passes: 2, global_defs: { ...aliases } },
    mangle: { nth_identifier: localNames },
    format: { ascii_only: true, comments: false, webkit: true, wrap_func_args: false },
  })
  // terser leaves a name as it is where a member of it is assigned, so those keep their declarations.
  const left = Object.keys(aliases).map((key) => key.slice(1)).filter((alias) => code.match(/(?<![\w$."])[\w$]+/g)?.includes(alias))
  if (left.length) return hoist(source, own, numberOf, [...keptAliases, ...left])
  return code.replace(/^"use strict";/, '').replace(/\$file(\d+)\$/g, (placeholder, number) => EXPORT_NAMES[number])
}

/** A line has a file's name, its variable, the numbers of the lines that it requires, and its code. */
function coreJsLines({ read, locate }) {
  const inFolder = (folder) => fs.readdirSync(locate(`core-js/${folder}`))
    .filter((file) => file.endsWith('.js')).map((file) => `${folder}/${file.slice(0, -'.js'.length)}`)
  const names = ['configurator', ...inFolder('internals'), ...inFolder('modules')].sort()
  if (names.length > EXPORT_NAMES.length) throw new Error('core-js has more files than there are names for')
  return names.map((name, own) => {
    const source = read(`core-js/${name}.js`)
    const required = [...source.matchAll(new RegExp(REQUIRE, 'g'))].map(([call, file]) => {
      if (!names.includes(file)) throw new Error(`core-js/${name} has ${call}, which leads nowhere`)
      return names.indexOf(file)
    })
    return [name, EXPORT_NAMES[own], required.join(' '), hoist(source, own, (file) => names.indexOf(file))].join('\t')
  })
}

export default function polyfillSources(tools) {
  const systemJs = tools.read('systemjs/dist/s.min.js').replace(/^\/\/# sourceMappingURL=.*\n?/m, '')
  tools.write('dev/weir/pipeline/polyfill/core-js-files.tsv', coreJsLines(tools).join('\n'))
  tools.write('dev/weir/pipeline/polyfill/systemjs.js', systemJs)
}
