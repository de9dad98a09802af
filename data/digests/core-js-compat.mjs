// core-js's modules in load order, who needs each, and the modules of each entry point and release.
export default function digest({ write, writeTable, require }) {
  const table = (name) => require(`core-js-compat/${name}.json`);
  const modules = table("modules");
  const pairs = (versions) => Object.entries(versions).flat();
  writeTable("core-js/data", modules.map((name) => [name, pairs(table("data")[name])]));
  writeTable("core-js/external", [["modules", pairs(table("external").modules)]]);

  const numbers = new Map(modules.map((name, number) => [name, number]));
  for (const name of ["entries", "modules-by-versions"]) {
    const rows = Object.entries(table(name));
    writeTable(`core-js/${name}`, rows.map(([key, list]) => [key, list.map((module) => numbers.get(module))]));
  }
  // The compiler edits imports of core-js, and knows nothing of a project's own release.
  const entries = Object.entries(table("entries")).map(([key, list]) => [key, ...list.flatMap((module) => numbers.get(module) ?? [])]);
  write("dev/weir/compiler/builtins/entry-points.txt", [modules, ...entries].map((row) => row.join(" ")).join("\n"));
}
