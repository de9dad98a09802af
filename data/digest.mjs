// Turns the pinned npm packages into files that weir loads quickly, under
// target/data. Each module in digests/ exports a function that takes
// { write, writeTable, read, locate, require }. Arguments pick modules by name; none means all.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const here = path.dirname(fileURLToPath(import.meta.url));
const output = path.join(here, "..", "target", "data");

/** Writes a class path resource, for the module that its path names. An unchanged file keeps its time, so the jar is not rebuilt. */
function write(resource, content) {
  const owner = /^dev\/weir\/(\w+)/.exec(resource)?.[1] ?? "config";
  const file = path.join(output, `weir-${owner}`, resource);
  const bytes = Buffer.from(content);
  if (fs.existsSync(file) && fs.readFileSync(file).equals(bytes)) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, bytes);
}

/** Writes pairs of a key and its cells, as a table for dev.weir.config.data.Digest. */
function writeTable(name, rows) {
  const lines = rows.map(([key, cells]) => `${key}\t${cells.join(" ")}\n`);
  write(`dev/weir/config/data/${name}.tsv`, lines.join(""));
}

const locate = (name) => path.join(here, "node_modules", name);
const read = (name) => fs.readFileSync(locate(name), "utf8");
const tools = { write, writeTable, read, locate, require: createRequire(import.meta.url) };

const wanted = process.argv.slice(2);
for (const name of fs.readdirSync(path.join(here, "digests")).sort()) {
  if (wanted.length > 0 && !wanted.includes(path.basename(name, ".mjs"))) continue;
  const digest = await import(pathToFileURL(path.join(here, "digests", name)));
  await digest.default(tools);
}
