// A temporary folder that holds one output of Vite's, for weir to build in place.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { run } from './weir.js'

/** The files whose contents weir reads. Of others it needs only the names. */
export const READ = /\.([cm]?js|css|s?html?|php|phtml|erb|j2|jinja2?|twig|json|map)$/i

export class Workspace {
  #parent = fs.mkdtempSync(path.join(os.tmpdir(), 'weir-'))
  #project
  /** @type {Set<string>} */
  names = new Set()
  /** @type {import('./index.js').Options} */
  options = {}

  /**
   * @param {string} project
   * @param {string} outDir the folder that it stands for
   */
  constructor(project, outDir) {
    this.#project = project
    this.outDir = outDir
    this.folder = path.join(fs.realpathSync(this.#parent), path.basename(outDir))
    fs.mkdirSync(this.folder)
  }

  /**
   * @param {string} name
   * @param {string | Uint8Array} content
   */
  put(name, content) {
    const file = path.join(this.folder, name)
    if (!file.startsWith(this.folder + path.sep)) return
    writeFile(file, content)
    this.names.add(name)
  }

  /** Runs weir, and gives the files that it has added or changed. Its problems name files of the real folder. */
  async build() {
    const result = await run(this.#project, ['build', `--stands-for=${this.outDir}`, '--', this.folder], this.options)
    for (const problem of [...result.warnings, ...result.errors]) problem.file &&= problem.file.replace(this.folder, () => this.outDir)
    const record = path.join(this.folder, '.weir/record.json')
    const { added = {}, changed = {} } = fs.existsSync(record) ? JSON.parse(fs.readFileSync(record, 'utf8')) : {}
    const names = Object.keys({ ...added, ...changed }).filter((name) => !name.startsWith('.weir/'))
    return { result, files: new Map(names.map((name) => [name, fs.readFileSync(path.join(this.folder, name))])) }
  }

  /** With the record, `weir explain` and `weir build` work on the real folder. */
  copyRecord() {
    const [from, to] = [path.join(this.folder, '.weir'), path.join(this.outDir, '.weir')]
    fs.rmSync(to, { recursive: true, force: true })
    if (fs.existsSync(from)) fs.cpSync(from, to, { recursive: true })
  }

  remove() {
    fs.rmSync(this.#parent, { recursive: true, force: true })
  }
}

/**
 * @param {string} file
 * @param {string | Uint8Array} content
 */
export function writeFile(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, content)
}

/**
 * The files below a folder, with `/` between their names. It leaves out the apps that weir has built in folders within.
 * @param {string} folder
 * @returns {string[]}
 */
export function filesIn(folder, prefix = '') {
  if (!fs.existsSync(folder)) return []
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name)
    const kind = entry.isSymbolicLink() ? fs.statSync(file, { throwIfNoEntry: false }) : entry
    if (!kind?.isDirectory()) return kind?.isFile() ? prefix + entry.name : []
    return entry.name === '.weir' || fs.existsSync(path.join(file, '.weir/record.json')) ? [] : filesIn(file, `${prefix}${entry.name}/`)
  })
}
