// Which files a browser with modules needs before any script of the page.
import { has } from './verdict.js'

function lacks(group) {
  return !group[0].every(has)
}

/** How many of the probes the browser passed before any app's polyfills. */
function ageOf(probes) {
  var age = 0
  while (age < probes.length && has(probes[age])) age++
  return (self.__weirAge = Math.min(age, self.__weirAge + 1 ? self.__weirAge : age))
}

/**
 * A group is a list of checks, and the file for those who fail one. Of `plan.ages`, each holds all that the later do.
 * @returns the files, and whether they start the legacy build
 */
export function filesFor(plan, parses) {
  if (!plan.split.every(has)) return [plan.oldest, true]
  var age = ageOf(plan.probes), mend = age <= plan.faultyUntil
  plan.ages.forEach(function (group, index) {
    if (lacks(group)) mend = true, age = Math.min(age, index)
  })
  var files = plan.web.filter(lacks).map(function (group) { return group[1] })
  var any = mend || files.length || lacks(plan.own), legacy = !parses || any && plan.legacyIfLacking
  var last = legacy ? plan.legacy : [any && plan.own[1]]
  return [[(mend || last[0]) && plan.ages[age][1]].concat(files, last).filter(Boolean), legacy]
}
