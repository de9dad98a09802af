// Top-level await: runs modules in the order that the language gives them. A task stands for a module.

/** Chunks may each carry a copy of these helpers, so they count on an object that they share. */
function nextTurn() {
  return (Promise.weirTurn = (Promise.weirTurn || 0) + 1)
}

function failTask(task, error) {
  if (task.failure) return
  task.failure = [error]
  if (task.reject) task.reject(error)
  task.importers.forEach(function (importer) { failTask(importer, error) })
}

function finishTask(task, unblocked) {
  task.finished = true
  task.importers.forEach(function (importer) {
    if (!--importer.blockers && !importer.failure) unblocked.push(importer)
  })
}

function runTask(task, unblocked) {
  var running = task.execute()
  if (!running) return finishTask(task, unblocked)
  running.then(function () {
    var queue = []
    finishTask(task, queue)
    while (queue.length) {
      var first = queue.sort(function (a, b) { return a.turn - b.turn }).shift()
      try {
        runTask(first, queue)
      } catch (error) {
        failTask(first, error)
      }
    }
  }, function (error) { failTask(task, error) })
}

/**
 * Runs `execute` now, or once the tasks of its imports have finished. It may give a promise.
 * @needs Promise
 */
export function afterTasks(imports, execute, reject) {
  var task = { turn: nextTurn(), blockers: 0, importers: [], execute: execute, reject: reject }
  imports.forEach(function (other) {
    if (other && other.failure) throw other.failure[0]
    if (other && !other.finished) {
      other.importers.push(task)
      task.blockers++
    }
  })
  if (!task.blockers) runTask(task, [])
  return task
}

/** The same for ES modules, each of which exports a promise that holds its task. */
export function afterImports(promises, run) {
  var settle, done = new Promise(function (resolve, reject) { settle = [resolve, reject] })
  var tasks = promises.map(function (promise) {
    // Its failure is passed on, and reported by the last module in line.
    if (promise) promise.then(null, Boolean)
    return promise && promise.task
  })
  done.task = afterTasks(tasks, function () { return run().then(settle[0]) }, settle[1])
  return done
}
