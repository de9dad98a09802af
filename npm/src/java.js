// Finds Java 25, and says how to start weir with it.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { startCache } from './start-cache.js'

const OLDEST_JAVA = 25
const COLLECTOR = /-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC/g
const JAVA = process.platform === 'win32' ? 'java.exe' : 'java'
export const BUILT = fileURLToPath(new URL('../dist', import.meta.url))
export const RUNTIME_PACKAGE = `vite-plugin-weir-runtime-${process.platform}-${process.arch}`

/** @param {() => string[]} search one that throws when there is nothing to find */
function orNone(search) {
  try {
    return search()
  } catch {
    return []
  }
}

function installFolders() {
  const inHome = ['Library/Java/JavaVirtualMachines', '.sdkman/candidates/java', '.jdks', '.asdf/installs/java', '.local/share/mise/installs/java']
  const vendors = ['Java', 'Eclipse Adoptium', 'Microsoft', 'Amazon Corretto', 'Zulu']
  const parents = [
    '/usr/lib/jvm', '/usr/lib64/jvm', '/usr/java', '/opt/java', '/opt', '/Library/Java/JavaVirtualMachines', '/opt/homebrew/opt', '/usr/local/opt',
    ...inHome.map((name) => path.join(os.homedir(), name)),
    ...vendors.map((name) => path.join(process.env.ProgramFiles ?? '/', name)),
  ]
  return parents
    .flatMap((parent) => orNone(() => fs.readdirSync(parent).sort().map((name) => path.join(parent, name))))
    .flatMap((folder) => ['', 'Contents/Home', 'libexec/openjdk.jdk/Contents/Home'].map((inner) => path.join(folder, inner)))
}

/** @param {string} home */
function isRecentEnough(home) {
  const [release = ''] = orNone(() => [fs.readFileSync(path.join(home, 'release'), 'utf8')])
  return Number(/^JAVA_VERSION="(\d+)/m.exec(release)?.[1]) >= OLDEST_JAVA && fs.existsSync(path.join(home, 'bin', JAVA))
}

/** The folder of an installed JDK or JRE. */
export function installedJava() {
  const onPath = (process.env.PATH ?? '').split(path.delimiter)
    .flatMap((folder) => orNone(() => [path.join(fs.realpathSync(path.join(folder, JAVA)), '../..')]))
  return [process.env.JAVA_HOME ?? [], onPath].flat().find(isRecentEnough) ?? installFolders().find(isRecentEnough)
}

/** @param {string} project */
function packagedJava(project) {
  const paths = [project, BUILT]
  return orNone(() => [createRequire(import.meta.url).resolve(`${RUNTIME_PACKAGE}/package.json`, { paths })])
    .map((manifest) => path.join(manifest, '../runtime'))
    .find(isRecentEnough)
}

/** The young generation of jvm.options would fill a small heap. ./weir does the same. */
function forSmallHeap() {
  const { JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, WEIR_JAVA_OPTIONS } = process.env
  const given = [...[JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, WEIR_JAVA_OPTIONS].join(' ').matchAll(/-Xmx(\d+)(?:([gG])|[mM])/g)].at(-1)
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20
  const heap = given ? Number(given[1]) * (given[2] ? 1024 : 1) : memory / 4
  return heap < 720 ? [`-XX:MaxNewSize=${Math.floor(heap / 3)}m`] : []
}

/**
 * The command that starts weir, before weir's own arguments.
 * @param {string} project the folder to run it in
 */
export function weirCommand(project) {
  const jar = path.join(BUILT, 'weir.jar')
  if (!fs.existsSync(jar)) {
    throw new Error(`${jar} is missing. An install from git builds it, unless npm's scripts are switched off.`)
  }
  const home = packagedJava(project) ?? installedJava()
  if (!home) {
    throw new Error(
      `found no Java ${OLDEST_JAVA} in JAVA_HOME, on the PATH or in the usual folders. Install the package ` +
      `${RUNTIME_PACKAGE}, or a JDK (https://adoptium.net/temurin/releases/?version=${OLDEST_JAVA}).`)
  }
  const extra = (process.env.WEIR_JAVA_OPTIONS ?? '').split(/\s+/).filter(Boolean)
  // Java refuses two collectors. One that is named for weir takes the place of weir's own; one for all JVMs does not.
  const inherited = ['JAVA_TOOL_OPTIONS', 'JDK_JAVA_OPTIONS', '_JAVA_OPTIONS'].map((name) => [name, process.env[name]?.replace(COLLECTOR, '')])
  if (extra.join().match(COLLECTOR)) extra.unshift('-XX:-UseParallelGC')
  // Java takes the encoding of file names from the locale, which CI and containers leave at ASCII.
  const locale = process.platform === 'darwin' ? {} : { LC_ALL: 'C.UTF-8' }
  const file = path.join(home, 'bin', JAVA), usual = [`@${path.join(BUILT, 'jvm.options')}`, ...forSmallHeap()]
  const env = { ...process.env, ...Object.fromEntries(inherited), ...locale, WEIR_NODE: process.execPath }
  return { file, args: [...usual, ...startCache({ home, file, usual, jar, env }), ...extra, '-jar', jar], options: { cwd: project, env } }
}
