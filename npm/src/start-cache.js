// The JVM's AOT cache, which halves the time of a small build. It suits one JDK and one copy of the
// jars, so it cannot be shipped. A run makes it beside its own work, at the lowest priority.
// The first one never waits for it, since a CI job that installs afresh has no second.
import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

/** @typedef {{ home: string, file: string, usual: string[], jar: string, env: NodeJS.ProcessEnv }} Java */

let begun = false

/**
 * The JVM's options for using the cache; none until it is there.
 * @param {Java} java
 */
export function startCache(java) {
  if (process.env.WEIR_START_CACHE === '0') return []
  const identity = [java.home, fs.readFileSync(path.join(java.home, 'release')), java.jar, fs.statSync(java.jar).mtimeMs]
  const cache = path.join(java.jar, '..', `${createHash('sha256').update(identity.join()).digest('hex').slice(0, 16)}.aot`)
  const size = fs.statSync(cache, { throwIfNoEntry: false })?.size
  if (size === undefined && !begun) {
    begun = true
    // weir works without it, as where the package's folder cannot be written.
    make(java, cache).catch(() => {})
  }
  return size ? [`-XX:AOTCache=${cache}`] : []
}

/**
 * @param {Java} java
 * @param {string} cache
 */
async function make({ file, usual, jar, env }, cache) {
  const waits = fs.existsSync(`${cache}.tried`)
  fs.writeFileSync(`${cache}.tried`, '')
  const work = fs.mkdtempSync(path.join(jar, '../.training-'))
  /** @type {import('node:child_process').ChildProcess | undefined} */
  let child
  const tidy = () => {
    child?.kill('SIGKILL')
    fs.rmSync(work, { recursive: true, force: true, maxRetries: 3 })
  }
  /** @param {string[]} args */
  async function succeeds(...args) {
    child = spawn(file, [...usual, '-XX:AOTConfiguration=recorded', ...args], { cwd: work, env, stdio: 'ignore' })
    const ended = once(child, 'exit')
    if (!waits) child.unref()
    if (child.pid) os.setPriority(child.pid, os.constants.priority.PRIORITY_LOW)
    const [status, signal] = await ended
    if (signal) throw new Error('stopped')
    return status === 0
  }
  process.on('exit', tidy)
  try {
    const made = await succeeds(`@${path.join(jar, '../training.options')}`, '-XX:AOTMode=record', '-jar', jar, 'train', path.join(jar, '../example'))
      && await succeeds('-XX:AOTMode=create', '-XX:AOTCache=made', '-cp', jar)
    // An empty file keeps a JDK that cannot make one from trying at every run.
    if (!made) fs.writeFileSync(path.join(work, 'made'), '')
    fs.renameSync(path.join(work, 'made'), cache)
  } finally {
    process.off('exit', tidy)
    tidy()
  }
}
