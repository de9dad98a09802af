// Runs a file at once under a policy that allows scripts only by their hashes. Such a policy blocks
// written tags, and a created one would come too late, so the file's text becomes an inline script.
export default function (url, policy) {
  var request = new XMLHttpRequest(), script = document.createElement('script')
  request.open('GET', url, false)
  request.send()
  script.setAttribute('data-weir-src', url)
  script.text = policy.createScript(request.responseText)
  document.head.appendChild(script)
}
