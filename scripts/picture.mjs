// `npm run picture`: writes the example's report, opens it in Chromium, and saves its 3D view as docs/report.png.
import "./ready.mjs";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const inRepository = (/** @type {string} */ file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executable = process.env.BAFFLETRACE_CHROMIUM ?? onPath.find(existsSync);
if (!executable || !existsSync(executable)) {
  console.error("The picture needs Chromium. Install it, or set BAFFLETRACE_CHROMIUM to its file.");
  process.exit(2);
}

// These exist only once the checkout is installed and built.
const { launchChromium } = await import("./browser.mjs");
/** @type {typeof import("../packages/api/src/index.ts")} */
const { report } = await import(new URL("../dist/index.js", import.meta.url).href);

const scratch = mkdtempSync(join(tmpdir(), "baffletrace-picture-"));
const browser = await launchChromium(executable);
try {
  const { out } = await report(inRepository("scenes/design-review.yaml"), {
    out: join(scratch, "report.html"),
    paths: 4,
    margins: false,
  });
  const page = await browser.newPage({ viewport: { width: 1360, height: 1000 } });
  await page.goto(pathToFileURL(out).href);
  await page.addStyleTag({
    content:
      ".explorer { padding: 0 16px; } .explorer .muted:not(.verdict), nav { display: none; } .stage { position: static !important; }",
  });
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight"])
    await page.getByRole("application").press(key);
  await page.getByRole("button", { name: "Fit link" }).click();
  await page.getByRole("application").press("-");
  await page.getByRole("application").blur();
  await page.mouse.move(0, 0);
  // Drawn in software, the view is coarse until it has come to rest.
  await page.evaluate(`(async () => {
    const canvas = document.querySelector(".surface canvas");
    do await new Promise(requestAnimationFrame);
    while (canvas.width < canvas.clientWidth);
  })()`);
  await page.locator(".explorer").screenshot({ path: inRepository("docs/report.png") });
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true });
}
