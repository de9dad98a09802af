// Helpers for async functions, async generators and for-await. A coroutine is driven through a function that takes
// how to resume it (0 next, 1 throw, 2 return) and a value.
import { instantiate, machine, makePrototype, verbOf } from './generators.js'
import { getIterator } from './iteration.js'
import { method, requireObject, symbol } from './values.js'

/** @needs Promise */
function wait(value, fulfilled, rejected) {
  try {
    var promise = Promise.resolve(value)
  } catch (error) {
    return rejected(error)
  }
  try {
    Promise.prototype.then.call(promise, fulfilled, rejected)
  } catch (foreign) {
    // A polyfill's Promise.resolve passes on whatever names it as its constructor, such as the browser's own promises.
    new Promise(function (resolve) { resolve(value) }).then(fulfilled, rejected)
  }
}

function resumer(start) {
  var coroutine = start()
  return function (how, value) {
    return coroutine[verbOf(how)](value)
  }
}

function drive(resume) {
  return new Promise(function (resolve, reject) {
    function step(how, value) {
      try {
        var result = resume(how, value)
      } catch (error) {
        return reject(error)
      }
      if (result.done) resolve(result.value)
      else wait(result.value, onValue, onError)
    }
    function onValue(value) { step(0, value) }
    function onError(error) { step(1, error) }
    step(0)
  })
}

export function asyncOverGenerator(start) {
  return drive(resumer(start))
}

export function asyncOverMachine(body, tries) {
  return drive(machine(body, tries))
}

/** What an async generator's coroutine yields to await or to delegate, and not to yield. */
function Request(value, delegates) {
  this.value = value
  this.delegates = delegates
}

export function awaited(value) {
  return new Request(value, false)
}

export function delegated(iterable) {
  return new Request(iterable, true)
}

/** @needs Symbol Symbol.asyncIterator */
function getAsyncIterator(iterable) {
  var open = method(iterable, symbol('asyncIterator'))
  return open ? requireObject(open.call(iterable), 'The iterator') : fromSync(getIterator(iterable))
}

function fromSync(iterator) {
  var next = iterator.next
  function close() {
    var finish = method(iterator, 'return')
    if (finish) requireObject(finish.call(iterator), 'The iterator result')
  }
  function forward(how) {
    return function (value) {
      var args = arguments
      return new Promise(function (resolve, reject) {
        var ask = how ? method(iterator, verbOf(how)) : next
        if (!ask && how === 2) return resolve({ value: value, done: true })
        if (!ask && how) {
          close()
          throw new TypeError('The iterator has no throw method')
        }
        var result = requireObject(ask.apply(iterator, args), 'The iterator result')
        var done = !!result.done
        wait(result.value, function (item) { resolve({ value: item, done: done }) }, function (error) {
          try {
            if (!done && how !== 2) close()
          } catch (outranked) {
            return reject(error)
          }
          reject(error)
        })
      })
    }
  }
  return { next: forward(0), 'throw': forward(1), 'return': forward(2) }
}

/** A for-await loop's state. Its methods have short names because every loop spells them out. */
export function iterateAsync(iterable) {
  var iterator = getAsyncIterator(iterable)
  var next = iterator.next
  var open, close, failure
  return {
    v: undefined,
    /** Asks for the next result. */
    n: function () {
      open = false
      return next.call(iterator)
    },
    /** Takes the awaited result, and tells whether it holds an item. */
    a: function (result) {
      if (requireObject(result, 'The iterator result').done) return false
      this.v = result.value
      return (open = true)
    },
    /** Keeps an error until the iterator is closed. */
    e: function (error) { failure = [error] },
    /** Tells whether there is anything to close. */
    o: function () { return open && (close = method(iterator, 'return')) },
    r: function () { return close.call(iterator) },
    c: function (result) { requireObject(result, 'The iterator result') },
    /** Throws the kept error, which outranks any that closing gave. */
    t: function () { if (failure) throw failure[0] },
  }
}

/** Gives the function that queues a request to an async generator. */
function asyncQueue(resume) {
  var queue = []
  var idle = true // Not started, or finished.
  var delegate, delegateNext

  function settle(failed, value) {
    var request = queue[0]
    ;(failed ? request.reject : request.resolve)(value)
    queue.shift()
    if (queue.length) serve()
  }

  function serve() {
    var request = queue[0]
    if (request.how !== 2) return proceed(request.how, request.value)
    if (!idle) return wait(request.value, function (value) { proceed(2, value) }, function (error) { proceed(1, error) })
    resume(2)
    wait(request.value, function (value) { settle(false, { value: value, done: true }) }, function (error) { settle(true, error) })
  }

  function proceed(how, value) {
    if (delegate) askDelegate(how, value)
    else step(how, value)
  }

  function fail(error) {
    delegate = undefined
    step(1, error)
  }

  function step(how, value) {
    idle = false
    try {
      var result = resume(how, value)
    } catch (error) {
      idle = true
      return settle(true, error)
    }
    var item = result.value
    if (result.done) {
      idle = true
      settle(false, { value: item, done: true })
    } else if (!(item instanceof Request)) {
      wait(item, function (ready) { settle(false, { value: ready, done: false }) }, fail)
    } else if (!item.delegates) {
      wait(item.value, function (ready) { step(0, ready) }, fail)
    } else {
      try {
        delegate = getAsyncIterator(item.value)
        delegateNext = delegate.next
      } catch (error) {
        return fail(error)
      }
      askDelegate(0, undefined)
    }
  }

  function askDelegate(how, value) {
    try {
      var ask = how ? method(delegate, verbOf(how)) : delegateNext
      var close = how === 1 && !ask && method(delegate, 'return')
      var answer = ask || !how ? ask.call(delegate, value) : close ? close.call(delegate) : value
    } catch (error) {
      return fail(error)
    }
    if (how === 1 && !ask && !close) return fail(new TypeError('The iterator has no throw method'))
    wait(answer, function (result) {
      try {
        if (!ask && how === 1) throw new TypeError('The iterator has no throw method')
        var done = !ask || requireObject(result, 'The iterator result').done
        var item = ask ? result.value : result
      } catch (error) {
        return fail(error)
      }
      if (!done) return settle(false, { value: item, done: false })
      delegate = undefined
      step(how === 2 ? 2 : 0, item)
    }, fail)
  }

  return function (request) {
    if (queue.push(request) === 1) serve()
  }
}

var asyncGeneratorPrototype = makePrototype({}, 'AsyncGenerator', 'asyncIterator', function (enqueue, how, value) {
  return new Promise(function (resolve, reject) {
    if (!enqueue) throw new TypeError('This is not an async generator')
    enqueue({ how: how, value: value, resolve: resolve, reject: reject })
  })
})

export function asyncGeneratorOverGenerator(start, owner) {
  return instantiate(asyncGeneratorPrototype, owner, asyncQueue(resumer(start)))
}

export function asyncGeneratorOverMachine(body, tries, owner) {
  return instantiate(asyncGeneratorPrototype, owner, asyncQueue(machine(body, tries)))
}
