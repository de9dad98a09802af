// What browser queries are answered from. caniuse-lite's files stay as they are packed, so that one
// reader serves both weir's copy and a user's.
import fs from "node:fs";

const BASELINE_NAMES = {
  chrome: "chrome", chrome_android: "and_chr", edge: "edge", firefox: "firefox",
  firefox_android: "and_ff", safari: "safari", safari_ios: "ios_saf", webview_android: "android",
  samsunginternet_android: "samsung", opera: "opera", opera_android: "op_mob", qq_android: "and_qq",
  uc_android: "and_uc", kai_os: "kaios",
};

function canIUse({ writeTable, read, locate }) {
  const source = (name) => [read(`caniuse-lite/data/${name}.js`).trim()];
  const tables = ["agents", "browsers", "featureSupport", "regionVersions"];
  writeTable("caniuse/index", tables.map((name) => [name, source(name)]));
  for (const folder of ["features", "regions"]) {
    const files = fs.readdirSync(locate(`caniuse-lite/data/${folder}`)).sort();
    const names = files.map((file) => file.replace(/\.js$/, ""));
    writeTable(`caniuse/${folder}`, names.map((name) => [name, source(`${folder}/${name}`)]));
  }
}

function baseline({ writeTable, require }) {
  const timeline = require("baseline-browser-mapping").getTimeline({
    listAllBrowsers: true,
    includeDownstreamBrowsers: true,
    includeKaiOS: true,
  });
  const cells = ({ browser, version }) => browser in BASELINE_NAMES ? [BASELINE_NAMES[browser], version] : [];
  writeTable("baseline", timeline.map(({ date, browsers }) => [date, browsers.flatMap(cells)]));
}

function runtimes({ writeTable, require }) {
  const schedule = require("node-releases/data/release-schedule/release-schedule.json");
  const electron = require("electron-to-chromium/versions");
  writeTable("runtimes", [
    ["node", require("browserslist").nodeVersions],
    ["node-schedule", Object.entries(schedule).flatMap(([line, { start, end }]) => [line.slice(1), start, end])],
    ["electron", Object.keys(electron)],
    ["electron-chrome", Object.values(electron)],
  ]);
}

export default function digest(tools) {
  const browserslist = tools.require("browserslist");
  tools.writeTable("browser-names", [
    ...Object.entries(browserslist.aliases).map(([alias, name]) => [alias, [name]]),
    ["firefox esr", [browserslist.versionAliases.firefox.esr]],
  ]);
  canIUse(tools);
  baseline(tools);
  runtimes(tools);
}
