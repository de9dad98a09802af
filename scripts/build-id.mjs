// Writes the resource behind dev.weir.storage.BuildId: a hash of all that can change a cached result.
// With --sources it lists those paths instead.
import fs from 'node:fs'
import path from 'node:path'
import { ROOT, hashSources } from './sources.mjs'

/** A module and, by their POMs, all of weir's that it needs to run. */
function withDependencies(name) {
  const pom = fs.readFileSync(path.join(ROOT, name, 'pom.xml'), 'utf8')
  const needed = pom.match(/<dependency>[^]*?<\/dependency>/g).filter((it) => !it.includes('<scope>test'))
  return [name, ...needed.flatMap((it) => /<artifactId>weir-([\w-]+)/.exec(it)?.[1] ?? []).flatMap(withDependencies)]
}

const modules = [...new Set(withDependencies('pipeline'))].sort()
const sources = ['pom.xml', 'data', 'browser', ...modules.flatMap((name) => [`${name}/pom.xml`, `${name}/src/main`])]
if (process.argv.includes('--sources')) {
  console.log(sources.join('\n'))
} else {
  const folder = path.join(ROOT, 'storage/target/generated-data/dev/weir/storage')
  fs.mkdirSync(folder, { recursive: true })
  fs.writeFileSync(path.join(folder, 'build-id'), hashSources(sources).slice(0, 32))
}
