// Reads tests from a checkout of tc39/test262, and runs code as one of them in this Node.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import vm from 'node:vm'

export const WEIR = process.env.WEIR ?? fileURLToPath(new URL('../../weir', import.meta.url))

export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'weir-test262-'))
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }))
  return folder
}

// Tests leave rejected promises behind on purpose.
process.on('unhandledRejection', () => {})

/** Lowered code cannot be judged where a test compiles more at run time, or expects a syntax error. */
function parse(text, sloppy) {
  const [, header, body] = /\/\*---(.*?)---\*\/(.*)/s.exec(text) ?? []
  if (!body || /^negative:/m.test(header) || /\b(?:eval|import)\b|\bFunction\(|\$262/.test(body)) return null
  const list = (key) => new RegExp(`^${key}: *\\[(.*)]`, 'm').exec(header)?.[1].split(/, */) ?? []
  if (list('flags').some((flag) => [sloppy ? 'onlyStrict' : 'noStrict', 'module', 'raw'].includes(flag))) return null
  return { sloppyOnly: list('flags').includes('noStrict'), code: sloppy ? body : `"use strict";${body}`, async: list('flags').includes('async'), includes: list('includes') }
}

export function openSuite(checkout) {
  const scripts = new Map()
  const harness = (name) => {
    if (!scripts.has(name)) scripts.set(name, new vm.Script(fs.readFileSync(path.join(checkout, 'harness', name), 'utf8')))
    return scripts.get(name)
  }
  return {
    /**
     * The strict-mode tests below a folder of `test`, but for the long lists of letters in names. Annex B's are
     * sloppy, and "sloppy" stands for those of the language that have no strict form.
     */
    tests(given) {
      const folder = given === 'sloppy' ? 'language' : given
      return fs.readdirSync(path.join(checkout, 'test', folder), { recursive: true })
        .map((file) => `${folder}/${file.replaceAll(path.sep, '/')}`)
        .filter((name) => name.endsWith('.js') && !/FIXTURE|(start|part)-unicode-/.test(name))
        .sort()
        .flatMap((name) => {
          const test = parse(fs.readFileSync(path.join(checkout, 'test', name), 'utf8'), /^(sloppy|annexB)/.test(given))
          return test && (given !== 'sloppy' || test.sloppyOnly) ? { name, ...test } : []
        })
    },
    /** Why the code fails the test; empty if it passes. */
    async failure(test, code) {
      let why = test.async ? 'it never calls $DONE' : ''
      const realm = vm.createContext({ $DONE(error) { why = error ? String(error) : '' } })
      try {
        for (const name of ['sta.js', 'assert.js', ...test.includes]) harness(name).runInContext(realm)
        vm.runInContext(code, realm, { timeout: 5000 })
      } catch (error) {
        return error?.message || 'it throws'
      }
      await new Promise((resolve) => setImmediate(resolve))
      return why
    },
  }
}
