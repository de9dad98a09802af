// Runs a polyfill unless the browser passes its checks. One that fails does not stop the rest.
import { has } from '../gate/verdict.js'

export default function (checks, install) {
  try {
    if (!checks.every(has)) install()
  } catch (error) {
    setTimeout(function () { throw error })
  }
}
