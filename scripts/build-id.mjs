// Writes the resource behind dev.weir.storage.BuildId: a hash of all that can change a cached result.
import fs from 'node:fs'
import path from 'node:path'
import { ROOT, hashSources } from './sources.mjs'

const code = ['config', 'storage', 'pipeline'].flatMap((name) => [`${name}/pom.xml`, `${name}/src/main`])
const folder = path.join(ROOT, 'storage/target/generated-data/dev/weir/storage')
fs.mkdirSync(folder, { recursive: true })
fs.writeFileSync(path.join(folder, 'build-id'), hashSources(['pom.xml', 'config/data', 'browser', ...code]).slice(0, 32))
