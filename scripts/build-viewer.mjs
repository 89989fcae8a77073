// Bundles the report's viewer and its libraries into dist/viewer.js and dist/viewer.css, which each report inlines.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * The licence of each package that has code in the bundle.
 * @param {import("esbuild").Metafile} metafile
 * @returns {string}
 */
function noticesOf({ outputs }) {
  const folders = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .flatMap(([file, { bytesInOutput }]) =>
      bytesInOutput > 0 ? (/^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []) : [],
    );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    const file = ["LICENSE", "LICENSE.md", "LICENSE.txt"].map((name) => join(root, folder, name)).find(existsSync);
    if (!file) throw new Error(`${name} has no licence file`);
    return `${name} ${version}\n\n${readFileSync(file, "utf8").trim()}`;
  });
  return `/*! This script holds code of the following libraries.\n\n${notices.join("\n\n----\n\n")}\n*/\n`;
}

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: ["main.ts", "style.css"].map((file) => ({ in: `packages/report/viewer/${file}`, out: "viewer" })),
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "iife",
  target: ["chrome114", "firefox125", "safari17"],
  legalComments: "none",
  metafile: true,
  write: false,
  logLevel: "warning",
});

mkdirSync(join(root, "dist"), { recursive: true });
for (const { path, text } of outputFiles) {
  // A browser turns each line ending into \n before it checks the script against the page's policy.
  const whole = (path.endsWith(".js") ? noticesOf(metafile) + text : text).replace(/\r\n?/g, "\n");
  if (/<\/(script|style)|<!--/i.test(whole)) throw new Error(`${path} cannot be inlined in a page`);
  writeFileSync(path, whole);
}
