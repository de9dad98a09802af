// Blob's text and arrayBuffer.
import { define } from './define.js'

function reading(method) {
  return function () {
    var blob = this
    return new Promise(function (resolve, reject) {
      var reader = new FileReader()
      reader.onload = function () { resolve(reader.result) }
      reader.onerror = function () { reject(reader.error) }
      reader[method](blob)
    })
  }
}

define(Blob.prototype, 'text', reading('readAsText'))
define(Blob.prototype, 'arrayBuffer', reading('readAsArrayBuffer'))
