// URLs, where there may be no URL class.

export function originOf(url) {
  return /^[^:]*:(\/\/[^/]*)?/.exec(url)[0]
}

export function resolveUrl(url, base) {
  if (/^[a-z][\w+.-]*:/i.test(url)) return url
  if (/^\/\//.test(url)) return base.split('/')[0] + url
  var origin = originOf(base), steps = []
  var path = url.charAt(0) === '/' ? url : base.slice(origin.length).replace(/[^/?#]*([?#].*)?$/, '') + url
  path.split('/').forEach(function (step) {
    if (step === '..') steps.length = Math.max(1, steps.length - 1)
    else if (step !== '.') steps.push(step)
  })
  return origin + steps.join('/')
}

/** `new URL(url, base).href`, by which bundlers find an app's files. */
export function joinUrl(url, base) {
  try {
    var href = new URL(url, base).href
  } catch (error) {
    if (self.URLSearchParams) throw error
  }
  return href || resolveUrl(String(url), String(base))
}

/** Code for a worker that has no URL to start from, which runs the file that lies beside a chunk. */
export function workerLoading(name, chunkUrl) {
  return 'self.__weirFolder=' + JSON.stringify(resolveUrl('./', chunkUrl)) + ';importScripts(__weirFolder+' + JSON.stringify(name) + ')'
}
