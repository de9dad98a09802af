// Runs one of the files that the page holds as text, and has SystemJS look among them too.

function holderOf(url) {
  return document.querySelector('[data-weir-file="' + url.replace(/[?#].*/, '').replace(/.*\/|["\\]/g, '') + '"]')
}

function run(url, policy) {
  var script = document.createElement('script'), model = document.querySelector('script[nonce]')
  if (model) script.setAttribute('nonce', model.nonce || model.getAttribute('nonce'))
  script.setAttribute('data-weir-src', url)
  script.text = policy.createScript(holderOf(url).text)
  document.head.appendChild(script)
}

export default function (url, policy) {
  run(url, policy)
  var system = self.System
  if (!system || {}.hasOwnProperty.call(system, 'instantiate')) return
  system.instantiate = function (chunk) {
    if (!holderOf(chunk)) return Object.getPrototypeOf(system).instantiate.apply(this, arguments)
    run(chunk, policy)
    return this.getRegister(chunk)
  }
}
