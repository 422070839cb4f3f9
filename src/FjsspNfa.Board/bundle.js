// Bundles Page/libraries.js into Bundled, with the licences of all that is in it. Bundled is committed, so that
// building and running the board need no Node.js. With --check this only fails if Bundled is out of date.

import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const inProject = (/** @type {string} */ path) => `${import.meta.dirname}/${path}`;

const { outputFiles, metafile } = buildSync({
  entryPoints: [inProject("Page/libraries.js")],
  bundle: true,
  format: "esm",
  minify: true,
  legalComments: "none",
  banner: { js: "// Made by \"npm run bundle\". The licences are in licences.txt, beside this file." },
  metafile: true,
  write: false,
});

const used = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, input]) => input.bytesInOutput > 0);
const packages = new Set(used.flatMap(([path]) => path.match(/^.*node_modules\/[^/]+/) ?? []));
const licences = [...packages].sort().map(folder => {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  return `${name} ${version}\n\n${readFileSync(`${folder}/LICENSE`, "utf8").trim()}\n`;
});

for (const [name, text] of [["libraries.js", outputFiles[0].text], ["licences.txt", licences.join("\n\n")]]) {
  const path = inProject(`Bundled/${name}`);
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (readFileSync(path, "utf8") !== text) throw new Error(`${path} is out of date. Run "npm run bundle".`);
}
