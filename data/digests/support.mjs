// The first version of each engine that has a feature, in the tables that FeatureSupport reads.
import fs from "node:fs";
import { FEATURES, supportId } from "../web-apis.mjs";

const NEVER = "-";
const UNKNOWN = "?";
const SYNTAX_SOURCE = new URL("../../compiler/src/main/java/dev/weir/compiler/chunk/Syntax.java", import.meta.url);
const MDN_PARTS = ["api", "css", "html", "http", "javascript", "mathml", "svg", "webassembly"];

// By core-js-compat's names: the engine's name in Babel's data, and in MDN's.
const ENGINES = {
  android: ["android", "webview_android"],
  bun: [undefined, "bun"],
  chrome: ["chrome", "chrome"],
  "chrome-android": ["chrome", "chrome_android"],
  deno: ["deno", "deno"],
  edge: ["edge", "edge"],
  electron: ["electron"],
  firefox: ["firefox", "firefox"],
  "firefox-android": ["firefox", "firefox_android"],
  gas: [],
  hermes: [],
  ie: ["ie", "ie"],
  ios: ["ios", "safari_ios"],
  node: ["node", "nodejs"],
  opera: ["opera", "opera"],
  "opera-android": ["opera_mobile", "opera_android"],
  phantom: ["phantom"],
  quest: [undefined, "oculus"],
  "react-native": [],
  rhino: ["rhino"],
  safari: ["safari", "safari"],
  samsung: ["samsung", "samsunginternet_android"],
  "yandex-android": [],
};

// These lag far behind, so syntax that no data vouches for is lowered for them.
const LAGGING = ["gas", "hermes", "react-native", "rhino"];

// Babel repairs this bug apart from the feature; it breaks ordinary fields such as `a = (b || c)`.
const FOLDED_BUGS = {
  "transform-class-properties": "bugfix/transform-safari-class-field-initializer-scope",
};

const byVersion = new Intl.Collator("en", { numeric: true }).compare;
const isVersion = (cell) => /^\d/.test(cell);
const later = (a, b) => ([a, b].includes(NEVER) ? NEVER : [a, b].filter(isVersion).sort(byVersion).at(-1) ?? UNKNOWN);

/** The start of the unbroken stretch of support that lasts until today. */
function supportedSince(statements, vague) {
  const start = (statement) => statement.version_added.replace(/^≤(.*)/, vague);
  let since = NEVER;
  for (const statement of statements.toSorted((a, b) => byVersion(start(b), start(a)))) {
    const end = statement.version_removed?.replace("≤", "") ?? "preview";
    if (end === "preview" || (since !== NEVER && byVersion(end, since) >= 0)) since = start(statement);
  }
  return since;
}

/** MDN's "≤18" says that the feature may be there before 18, and surely is from then on. */
function mdnCell(support) {
  if (!support) return UNKNOWN;
  const plain = [support].flat().filter(
    (it) => /\d/.test(it.version_added) && !it.flags && !it.prefix && !it.alternative_name);
  const partly = supportedSince(plain, "0");
  const wholly = supportedSince(plain.filter((it) => !it.partial_implementation), "$1");
  return partly === wholly ? partly : `${partly}/${wholly}`;
}

/** For engines that embed another: that engine, and pairs of their own version and its. */
function embeddings(require) {
  const downstream = require("baseline-browser-mapping").getCompatibleVersions({
    targetYear: 2002,
    listAllCompatibleVersions: true,
    includeDownstreamBrowsers: true,
    suppressWarnings: true,
  });
  const yandex = downstream.filter((it) => it.browser === "ya_android" && it.engine_version);
  const quest = Object.entries(require("@mdn/browser-compat-data").browsers.oculus.releases);
  const sorted = (pairs) => pairs.sort(([a], [b]) => byVersion(a, b));
  return {
    electron: ["chrome", sorted(Object.entries(require("electron-to-chromium/versions")))],
    phantom: ["safari", [["1.9", "5"], ["2.1", "6"]]],
    quest: ["chrome", sorted(quest.map(([own, it]) => [own, it.engine_version ?? "0"]))],
    "yandex-android": ["chrome", sorted(yandex.map((it) => [it.version, it.engine_version]))],
  };
}

export default function digest({ writeTable, require }) {
  const mdn = require("@mdn/browser-compat-data");
  const babel = require("@babel/compat-data/plugins");
  const embedded = embeddings(require);

  function derived(engine, cellOf) {
    if (!embedded[engine]) return UNKNOWN;
    const [host, releases] = embedded[engine];
    const own = (since) => {
      if (!isVersion(since)) return since;
      const index = releases.findIndex(([, version]) => byVersion(version, since) >= 0);
      return index < 0 ? NEVER : index === 0 ? "0" : releases[index][0];
    };
    return cellOf(host).split("/").map(own).join("/");
  }

  function fromMdn(id, engine) {
    const { support } = id.split(".").reduce((node, key) => node[key], mdn).__compat;
    const name = ENGINES[engine][1];
    return name ? mdnCell(support[name]) : derived(engine, (host) => fromMdn(id, host));
  }

  function fromBabel(id, engine) {
    const name = ENGINES[engine][0];
    if (!name) return derived(engine, (host) => fromBabel(id, host));
    // Babel lists Android only where it differs from Chrome.
    const since = babel[id][name] ?? (name === "android" ? babel[id].chrome : undefined);
    return since && isVersion(since) ? since : NEVER;
  }

  function syntaxCell(id, engine) {
    let cell = id in babel ? fromBabel(id, engine) : fromMdn(id, engine).split("/").at(-1);
    if (id in FOLDED_BUGS) cell = later(cell, fromBabel(FOLDED_BUGS[id], engine));
    return cell === UNKNOWN && LAGGING.includes(engine) ? NEVER : cell;
  }

  const es5Cell = (engine) => {
    const since = later(
      fromBabel("transform-member-expression-literals", engine),
      fromMdn("javascript.builtins.Object.defineProperty", engine).split("/").at(-1));
    return since === NEVER ? UNKNOWN : since;
  };

  const engines = Object.keys(ENGINES);
  const rows = (ids, cell) => [["#", engines], ...ids.map((id) => [id, engines.map((it) => cell(id, it))])];
  const syntax = [...fs.readFileSync(SYNTAX_SOURCE, "utf8").matchAll(/\("(.+)"\)/g)].map((it) => it[1]);
  writeTable("support/syntax", [...rows(syntax, syntaxCell), ["es5", engines.map(es5Cell)]]);

  const idsBelow = (node, id) => Object.entries(node).flatMap(
    ([key, child]) => key === "__compat" ? [id] : idsBelow(child, `${id}.${key}`));
  for (const part of MDN_PARTS) writeTable(`support/mdn-${part}`, rows(idsBelow(mdn[part], part), fromMdn));

  const featureCell = (feature, engine) => feature.mdn.map((id) => fromMdn(id, engine).split("/").at(-1))
    .reduce((a, b) => later(a, b), feature.faultyBefore?.[engine] ?? UNKNOWN);
  writeTable("support/mdn-weir", [["#", engines], ...FEATURES.map((it) => [supportId(it), engines.map((engine) => featureCell(it, engine))])]);

  const overlapping = Object.entries(require("@babel/compat-data/overlapping-plugins"));
  writeTable("support/bugfixes", overlapping
    .filter(([plugin]) => plugin.startsWith("transform-"))
    .flatMap(([plugin, fixes]) => fixes.map((fix) => [fix, [plugin]])));
}
