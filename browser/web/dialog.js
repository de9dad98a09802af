// dialog-polyfill wants each element registered. That happens here when one is first opened or closed.
export default function (polyfill, css) {
  var elements = Object.getPrototypeOf(document.createElement('dialog')), registering = false
  ;['show', 'showModal', 'close'].forEach(function (name) {
    Object.defineProperty(elements, name, {
      configurable: true,
      get: function () {
        if (registering || this.localName !== 'dialog') return undefined
        registering = true
        polyfill.forceRegisterDialog(this)
        registering = false
        return this[name]
      },
      set: function (value) { Object.defineProperty(this, name, { value: value, writable: true, configurable: true }) },
    })
  })
  var style = document.createElement('style'), model = document.querySelector('script[nonce]')
  if (model) style.setAttribute('nonce', model.nonce || model.getAttribute('nonce'))
  style.textContent = css
  // Before the page's own rules, as a browser's are.
  document.head.insertBefore(style, document.head.firstChild)
}
