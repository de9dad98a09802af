/* exported runFixtures */
// Runs functions one after another and gives, for each, all that it logged. It must run in ES5 engines.
function runFixtures(fixtures, done) {
  var results = {}
  var names = Object.keys(fixtures)
  function show(key, value) {
    if (value === undefined) return 'undefined'
    return typeof value === 'function' ? 'function' : value
  }
  function next() {
    var name = names.shift()
    if (!name) return done(results)
    var lines = (results[name] = [])
    var pending = []
    function log() {
      lines.push(JSON.stringify([].slice.call(arguments), show))
    }
    function threw(error) {
      log('threw', error instanceof Error ? error.name : error)
    }
    function attempt(run) {
      try {
        log(run())
      } catch (error) {
        threw(error)
      }
    }
    try {
      fixtures[name](log, attempt, function (promise) { pending.push(promise.then(log, threw)) })
    } catch (error) {
      log('fixture failed', String(error))
    }
    Promise.all(pending).then(next)
  }
  next()
}
