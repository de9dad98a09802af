// The release of each package, and the licences of those whose data ends up in the jar.
import fs from "node:fs";

export default function digest({ write, writeTable, read, locate, require }) {
  const names = Object.keys(require("./package.json").dependencies);
  writeTable(
    "versions",
    names.map((name) => [name, [JSON.parse(read(`${name}/package.json`)).version]]),
  );
  for (const name of names) {
    const licence = fs.readdirSync(locate(name)).sort().find((file) => /^licen[cs]e/i.test(file));
    if (licence) write(`META-INF/licenses/${name.replace("/", "-")}.txt`, read(`${name}/${licence}`));
  }
}
