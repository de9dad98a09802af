// Lets the URLs of legacy files through `require-trusted-types-for`, as a module's imports go through.
self.__weirUrl = self.__weirUrl || (function (policy) {
  return function (url) {
    if (!self.trustedTypes) return url
    policy = policy || self.trustedTypes.createPolicy('weir-loader', { createScriptURL: String })
    return policy.createScriptURL(url)
  }
})()
