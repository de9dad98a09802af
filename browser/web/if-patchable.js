// Runs a polyfill that redefines the DOM's accessors. In Safari before 10 they are fixed, and it would break the page.
export default function (install) {
  var firstChild = Object.getOwnPropertyDescriptor(Node.prototype, 'firstChild')
  if (firstChild && firstChild.configurable && !Object.getOwnPropertyDescriptor(document.documentElement, 'firstChild')) install()
}
