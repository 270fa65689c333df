// The last step of `build`, which passes the module, the site's folder, and Cargo's metadata on standard input.
// All goes into one page, because a page that is opened as a file may fetch no other.

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** @typedef {{packages: {id: string, name: string, source: string | null, manifest_path: string}[], resolve: {nodes: {id: string, dependencies: string[]}[]}}} Metadata */

const [module, site] = process.argv.slice(2);
const here = dirname(fileURLToPath(import.meta.url));
const read = (/** @type {string} */ path) => readFileSync(join(here, path), "utf8");

/** @type {Map<string, string>} the folder of each package of others' that is in the page */
const borrowed = new Map();

/** @param {string} entry */
function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: here, entryPoints: [entry], bundle: true, minify: true, target: "es2022", write: false, metafile: true,
  });
  for (const path of Object.keys(metafile.inputs)) {
    const [folder, name] = /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path) ?? [];
    if (folder) borrowed.set(name, join(here, folder));
  }
  return outputFiles[0].text;
}

/** @param {Metadata} metadata */
function addCrates({ packages, resolve }) {
  const reached = new Set(packages.filter(({ name }) => name === "funarg-playground").map(({ id }) => id));
  for (const id of reached) resolve.nodes.find((node) => node.id === id)?.dependencies.forEach((next) => reached.add(next));
  for (const { id, name, source, manifest_path } of packages) {
    if (source && reached.has(id)) borrowed.set(name, dirname(manifest_path));
  }
}

function licences() {
  const texts = [...borrowed].sort().flatMap(([name, folder]) => {
    const files = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile() && /^(licen[cs]e|copy)/i.test(file.name));
    return files.map((file) => `==== ${name}: ${file.name} ====\n\n${readFileSync(join(folder, file.name), "utf8")}`);
  });
  return [`==== funarg ====\n\n${read("../LICENSE-MIT")}`, ...texts].join("\n");
}

/** @type {Record<string, string>} */
const parts = {
  style: read("../workbench/src/page/common.css") + read("web/style.css"),
  module: gzipSync(readFileSync(module), { level: 9 }).toString("base64"),
  worker: bundle("web/worker.ts"),
  script: read("../workbench/src/page/elements.js") + bundle("web/main.ts"),
};
addCrates(/** @type {Metadata} */ (await json(process.stdin)));
const page = read("web/index.html").replace(/\/\* (\w+) \*\//g, (_, name) => parts[name]);
writeFileSync(join(site, "index.html"), page);
writeFileSync(join(site, "licences.txt"), licences());
console.log(`Wrote ${join(site, "index.html")}, ${(page.length / 1e6).toFixed(1)} MB.`);
