// The polyfills of web-apis.mjs as ES5 statements, and the table by which weir chooses them.
import { parse } from 'acorn'
import { minify_sync as minify } from 'terser'
import { FAULTS, ONLY_IN_LEGACY, POLYFILLS, supportId } from '../web-apis.mjs'
import { minified } from './browser-scripts.mjs'

const FOLDER = 'dev/weir/pipeline/polyfill/web'
const CORE_WEB = '@mrhenry/core-web'

const packageOf = (polyfill) => polyfill.web ? CORE_WEB : (polyfill.script ?? polyfill.exports)?.match(/^(@.+?\/)?[^/]+/)[0]

/** Packages look for a module system, and may find the page's own. */
const isolated = (code) => `(function(define,module,exports,require,global){${code}\n}).call(self,void 0,void 0,void 0,void 0,self);`
const exportsOf = (code) => `(function(module,define){var exports=module.exports,global;${code}\nreturn module.exports}).call(void 0,{exports:{}})`

function codeOf(polyfill, read) {
  const withHelpers = (file) => read(file).replace(/^import \w+ from "(.+)";$/gm, (statement, helper) => withHelpers(helper)).replace(/^export default \w+;$/m, '')
  const fromCoreWeb = polyfill.web?.map((name) => isolated(withHelpers(`${CORE_WEB}/modules/${name}.js`))).join('')
  if (fromCoreWeb) return polyfill.own ? `${minified(polyfill.own)}(function(){${fromCoreWeb}});` : fromCoreWeb
  if (polyfill.script) return isolated(read(polyfill.script))
  const css = polyfill.css ? `,${JSON.stringify(read(polyfill.css).replace(/\/\*[^]*?\*\//g, '').replace(/\s+/g, ' '))}` : ''
  return polyfill.exports ? `${minified(polyfill.own)}(${exportsOf(read(polyfill.exports))}${css});` : isolated(minified(polyfill.own))
}

function compact(code) {
  // One newer token would stop the whole file of polyfills.
  parse(code, { ecmaVersion: 5 })
  return minify(code, {
    ecma: 5,
    safari10: true,
    keep_fnames: /^[A-Z]/,
    compress: { typeofs: false, keep_fargs: true },
    // core-web's modules hold the notices of those that it took them from.
    format: { ascii_only: true, webkit: true, comments: /copyright/i },
  }).code
}

const isPath = (test) => /^[\w.]+$/.test(test)
const check = ({ test }) => isPath(test) ? JSON.stringify(test) : `function(){return ${test}}`
const rowOf = (kind, owner, feature) => [
  kind, feature.name, owner, supportId(feature), check(feature), ...['uses', 'mentions', 'with'].map((key) => (feature[key] ?? []).join()), feature.insecure ? 'insecure' : '']

export default function webApis({ write, read }) {
  const polyfills = POLYFILLS.map((polyfill, number) => {
    const name = packageOf(polyfill), about = name && JSON.parse(read(`${name}/package.json`))
    const notice = name ? `/*! ${name} ${about.version} | ${about.license ?? 'Unlicense'} */\n` : ''
    write(`${FOLDER}/${number}.js`, polyfill.table ? minified(polyfill.table) : `${notice}${compact(codeOf(polyfill, read))}\n`)
    return [polyfill.file, name ?? '', polyfill.pages ? 'pages' : '', (polyfill.needs ?? []).join(), (polyfill.builtIns ?? []).join(), polyfill.differs ?? '']
  })
  const features = [
    ...POLYFILLS.flatMap((polyfill, number) => polyfill.features.map((feature) => rowOf('POLYFILL', number, feature))),
    ...FAULTS.map((fault) => rowOf('FAULT', fault.module, fault)),
    ...ONLY_IN_LEGACY.map((feature) => rowOf('ONLY_IN_LEGACY', '', feature))]
  write(`${FOLDER}/polyfills.tsv`, polyfills.map((row) => row.join('\t')).join('\n'))
  write(`${FOLDER}/features.tsv`, features.map((row) => row.join('\t')).join('\n'))
  write('dev/weir/config/data/web-apis.txt', POLYFILLS.flatMap((polyfill) => polyfill.features.map((feature) => feature.name)).join('\n'))
}
