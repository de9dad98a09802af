// Answers with the real browserslist and core-js-compat. Reads a list of cases from standard input,
// and prints a line for each. An argument names the package that stands in for caniuse-lite.
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");

const resolve = Module._resolveFilename;
const dataPackage = process.argv[2];
Module._resolveFilename = (name, ...rest) => resolve.call(Module, name.replace(/^caniuse-lite(?=\/|$)/, dataPackage), ...rest);

const load = Module.createRequire(path.resolve("../data/package.json"));
const browserslist = load("browserslist");
const compat = load("core-js-compat");

function answer({ query, options, region, compatOptions }) {
  if (compatOptions) {
    const { targets } = compat(compatOptions);
    return Object.entries(targets).map(([name, engines]) => name + ":" + Object.entries(engines).map((it) => it.join("=")).sort().join(","));
  }
  const browsers = browserslist(query, options);
  return region ? [browserslist.coverage(browsers, region === "global" ? undefined : region)] : browsers;
}

for (const question of JSON.parse(fs.readFileSync(0, "utf8"))) {
  try {
    console.log(answer(question).join(", "));
  } catch {
    console.log("refused");
  }
}
