// npm runs this to pack the checkout, and to install it from a git URL.
import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const modules = join(root, "node_modules");

if (existsSync(join(modules, "esbuild")) && !existsSync(join(modules, ".pnpm"))) {
  // npm has installed the root's manifest, which names every third-party package. It knows nothing of the workspace.
  mkdirSync(join(modules, "@baffletrace"), { recursive: true });
  for (const name of readdirSync(join(root, "packages"))) {
    const link = join(modules, "@baffletrace", name);
    if (!existsSync(link)) symlinkSync(join(root, "packages", name), link, "junction");
  }
  await import("./build.mjs");
} else {
  await import("./ready.mjs");
}
