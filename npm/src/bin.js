#!/usr/bin/env node
// The weir command.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs/promises'
import os from 'node:os'
import { weirCommand } from './java.js'

const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])

/** @param {unknown} error */
function fail(error) {
  console.error(`weir: ${error instanceof Error ? error.message : error}`)
  process.exit(2)
}

/**
 * As ./weir does, and for its reasons.
 * @param {number | undefined} pid
 */
async function makeBatchJob(pid) {
  const stat = await fs.readFile('/proc/self/stat', 'utf8')
  const policy = stat.slice(stat.lastIndexOf(') ') + 2).split(' ')[38]
  if (pid && policy === '0') await once(spawn('chrt', ['-a', '-b', '-p', '0', `${pid}`], { stdio: 'ignore' }), 'exit')
}

try {
  const { file, args, options } = weirCommand(process.cwd())
  const weir = spawn(file, [...args, ...process.argv.slice(2)], { ...options, stdio: 'inherit' })
  // It is only faster, and most systems have no such thing.
  makeBatchJob(weir.pid).catch(() => {})
  // weir tidies up when it is stopped, so this process passes the signal on and waits for it.
  for (const signal of SIGNALS) {
    // On Windows the console tells weir itself, and a signal from here would kill it outright.
    process.on(signal, () => process.platform === 'win32' || weir.kill(signal))
  }
  weir.on('error', fail)
  weir.on('exit', (status, signal) => {
    process.exitCode = signal ? 128 + os.constants.signals[signal] : status ?? 1
    // After a success, Node may wait for a start-up cache that is being made.
    if (process.exitCode) process.exit()
    for (const name of SIGNALS) process.removeAllListeners(name).on(name, () => process.exit())
  })
} catch (error) {
  fail(error)
}
