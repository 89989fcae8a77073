// The report in a real browser. BAFFLETRACE_CHROMIUM names it.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { harmonicScene, LEVEL_DBM } from "../packages/api/test/rfc-scene.ts";
import { friisDb, OPEN, SEALED } from "../packages/api/test/support.ts";
import { launchChromium } from "../scripts/browser.mjs";
import { built, GRAZED, newPage } from "./support/report.ts";

const CHROMIUM = process.env.BAFFLETRACE_CHROMIUM ?? "";
const PATIENCE = { timeout: 120_000 };

const MARKUP = `</script><img src="x.png" onerror='document.title="run"'><!-- &amp;`;

/** One path off a deck 1 m below, and the line of sight. A second receiver is behind a baffle. */
const sceneWith = (suffix = "") => {
  const { transmitters, receivers } = harmonicScene(`tx${suffix}`, `rx${suffix}`, `hit${suffix}`);
  return {
    frequency: ["2 GHz", "4 GHz"],
    objects: [
      {
        name: `deck${suffix}`,
        plate: [
          [-3, -3, -1],
          [3, -3, -1],
          [3, 3, -1],
          [-3, 3, -1],
        ],
      },
      {
        name: `baffle${suffix}`,
        baffle: true,
        wall: {
          path: [
            [-2, -0.5, -1],
            [-2, 0.5, -1],
          ],
          height: 1.2,
        },
      },
    ],
    transmitters: [transmitters[0]],
    receivers: [receivers[0], { name: "behind", position: [-2.8, 0, 0] }],
    probes: [
      { name: `plane${suffix}`, plane: { origin: [-2.9, -1, -0.5], u: [0, 2, 0], v: [0, 0, 1], points: [3, 2] } },
    ],
    solver: { depth: 1, diffractions: 1 },
  };
};

const written = async (scene: object, options = {}) =>
  (await built.report(scene, { out: newPage(), workers: 1, ...options })).out;

describe.skipIf(!CHROMIUM).each([{ webgl: true }, { webgl: false }])("in Chromium, with WebGL $webgl", ({ webgl }) => {
  let browser: Browser;
  let plain: string;
  let page: Page;
  let faults: string[] = [];

  beforeAll(async () => {
    browser = await launchChromium(CHROMIUM, { webgl });
    plain = await written(sceneWith());
  }, PATIENCE.timeout);
  afterAll(() => browser?.close(), PATIENCE.timeout);

  async function open(file: string, width = 1280): Promise<void> {
    const url = pathToFileURL(file).href;
    page = await browser.newPage({ viewport: { width, height: 800 } });
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on(
      "request",
      (request) => request.url() !== url && !/^(data|blob):/.test(request.url()) && faults.push(request.url()),
    );
    await page.goto(url);
  }
  afterEach(async () => {
    await page.close();
    expect(faults.splice(0)).toEqual([]);
  }, PATIENCE.timeout);

  const shown = (selector: string) => page.locator(`.explorer .pane:not([hidden]) ${selector}`);
  const status = () => page.getByRole("status").textContent();
  const nextFrame = () =>
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  const picture = async () => {
    await nextFrame();
    return page.evaluate('document.querySelector(".surface canvas").toDataURL()');
  };
  async function saved(figure: Locator, name: string): Promise<Buffer> {
    const [download] = await Promise.all([page.waitForEvent("download"), figure.getByRole("button", { name }).click()]);
    return readFileSync(await download.path());
  }

  if (!webgl) {
    it("says what is missing, and keeps its tables and plots", async () => {
      await open(plain);
      expect(await page.locator(".stage").textContent()).toContain("needs WebGL");
      expect(await page.locator("#fields .plot").count()).toBe(6);
      await page.getByRole("button", { name: "Path 2, R" }).click();
      expect(await status()).toBe("Path 2 touches deck.");
    });

    it("reads a plot by pointer and by keyboard", async () => {
      await open(await written({ ...OPEN, frequency: ["2 GHz", "4 GHz"] }));
      const plot = page.locator("#links .plot").first();
      const tip = () => plot.locator("[aria-label=tip]").textContent();
      await plot.press("End");
      await expect.poll(tip, PATIENCE).toContain(`Traced: ${friisDb(2, 4e9).toFixed(2)} dB`);
      await plot.hover({ position: { x: 80, y: 80 } });
      await expect.poll(tip, PATIENCE).toContain(`Traced: ${friisDb(2, 2e9).toFixed(2)} dB`);
    });

    it("colours each cell of a map by its own level, and one with no path grey", async () => {
      // The points are (0, 1) and (3, 1), then (0, 4), which is sealed in, and (3, 4).
      const probes = [{ name: "p", plane: { origin: [0, 1, 0], u: [3, 0, 0], v: [0, 3, 0], points: [2, 2] } }];
      await open(await written({ ...SEALED, receivers: [], probes }, { depth: 0 }));
      const cells = (await page.locator("#fields [aria-label=raster] image").evaluate(async (element) => {
        const image = Object.assign(new Image(), { src: element.href.baseVal });
        await image.decode();
        const pen = new OffscreenCanvas(2, 2).getContext("2d");
        const { a, d } = element.getScreenCTM();
        pen.setTransform(Math.sign(a), 0, 0, Math.sign(d), a < 0 ? 2 : 0, d < 0 ? 2 : 0);
        pen.imageSmoothingEnabled = false;
        pen.drawImage(image, 0, 0, 2, 2);
        return [
          [0, 0],
          [1, 0],
          [0, 1],
          [1, 1],
        ].map(([x, y]) => [...pen.getImageData(x, y, 1, 1).data]);
      })) as number[][];
      const [sealed, farthest, nearest, middle] = cells;
      expect(sealed).toEqual([0x9a, 0xa0, 0xa6, 255]);
      // Green rises all along viridis.
      expect(nearest[1]).toBeGreaterThan(middle[1]);
      expect(middle[1]).toBeGreaterThan(farthest[1]);
    });

    it("draws the pages of a sweep and of a search", async () => {
      const scene = { ...OPEN, objects: [GRAZED] };
      const vary = { "objects.baffle.wall.height": [19.9, 20.1], "receivers.near.position.0": [2, 3] } as const;
      const [swept, searched] = [newPage(), newPage()];
      await built.sweepToFile(scene, { vary, method: "knife-edge", out: `${swept}.csv`, report: swept });
      await built.optimize(scene, {
        vary,
        method: "knife-edge",
        attenuationDb: 6,
        receivers: ["near"],
        evaluations: 40,
        report: searched,
      });
      await open(swept);
      expect(await page.locator("#plots [aria-label=raster] image").count()).toBeGreaterThanOrEqual(3);
      await page.close();
      await open(searched);
      expect(await page.locator("#search [aria-label=voronoi] path").count()).toBeGreaterThan(10);
    });

    it("opens a ledger by keyboard, and prints the one that fails", async () => {
      await open(await written(harmonicScene()));
      await page.getByRole("button", { name: "rx/hit against tx" }).press("Enter");
      expect(await page.getByRole("dialog").getByRole("row", { name: "= level" }).textContent()).toContain(
        LEVEL_DBM.toFixed(2),
      );
      await page.keyboard.press("Escape");
      expect(await page.getByRole("dialog").count()).toBe(0);
      await page.emulateMedia({ media: "print" });
      expect(await page.getByRole("dialog").locator("h3").allTextContents()).toEqual(['rx/hit in mode "all on"']);
    });
    return;
  }

  it("highlights a path that is picked, and lets it go", async () => {
    await open(plain);
    const before = await picture();
    const path = page.getByRole("button", { name: "Path 2, R" });
    await path.press("Enter");
    expect([await path.getAttribute("aria-pressed"), await status()]).toEqual(["true", "Path 2 touches deck."]);
    expect(await shown("tr:has([aria-pressed=true]) td").nth(2).textContent()).toBe(Math.sqrt(8).toFixed(3));
    expect(await picture()).not.toBe(before);
    await path.press("Escape");
    expect(await picture()).toBe(before);
  });

  it("picks a path by a click on it in the view", async () => {
    await open(await written({ ...OPEN, receivers: [OPEN.receivers[0]] }));
    // From the side, the line of sight runs through the middle.
    await page.getByRole("button", { name: "Side" }).click();
    await nextFrame();
    await page.getByRole("application").click();
    expect(await status()).toBe("Path 1 touches nothing.");
  });

  it("switches links from the lists and from the table", async () => {
    await open(plain);
    const before = await picture();
    await page.locator(".explorer").getByLabel("Receiver").selectOption("behind");
    expect(await shown("tbody").textContent()).toContain("baffle");
    expect(await page.locator("[aria-current=true]").textContent()).toBe("tx → behind");
    expect(await picture()).not.toBe(before);
    await page.getByRole("button", { name: "tx → rx" }).last().click();
    expect(await shown("tbody tr").first().locator("td").nth(1).textContent()).toBe((friisDb(2, 4e9) - 2).toFixed(2));
    expect(await page.locator(".explorer").getByLabel("Frequency").inputValue()).toBe("4 GHz");
  });

  it("turns and zooms by keyboard and by pointer, and draws nothing while it rests", async () => {
    await open(await written({ ...OPEN, objects: [GRAZED] }, { method: "knife-edge" }));
    const surface = page.getByRole("application");
    const pictures = [await picture()];
    const drag = () => surface.dragTo(surface, { targetPosition: { x: 50, y: 50 } });
    for (const move of [
      () => surface.press("ArrowLeft"),
      () => surface.press("+"),
      drag,
      () => page.mouse.wheel(0, 300),
    ]) {
      await move();
      await expect.poll(picture, PATIENCE).not.toBe(pictures.at(-1));
      pictures.push(await picture());
    }
    await page.evaluate(`{
      const { clear } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.clear = function (mask) { globalThis.drawn = true; clear.call(this, mask); };
    }`);
    const drewInAFrame = async () => {
      await page.evaluate("globalThis.drawn = false");
      await nextFrame();
      return page.evaluate("globalThis.drawn");
    };
    await expect.poll(drewInAFrame, PATIENCE).toBe(false);
  });

  it("keeps a name that holds markup as text, in the page and in what it saves", async () => {
    await open(await written(sceneWith(MARKUP), { title: `${MARKUP}\u0007` }));
    const name = (stem: string) => stem + MARKUP;
    expect(await page.title()).toBe(`${MARKUP}\\u0007: Coupling report`);
    await page.getByRole("button", { name: "Path 2, R" }).click();
    expect(await status()).toBe(`Path 2 touches ${name("deck")}.`);
    expect(await page.locator(".explorer").getByLabel("Transmitter").inputValue()).toBe(name("tx"));
    await page.locator("#margins .cell").first().click();
    expect(await page.getByRole("dialog").locator("h3").textContent()).toBe(
      `${name("rx")}/${name("hit")} against ${name("tx")}`,
    );
    await page.keyboard.press("Escape");
    expect([await page.locator("img").count(), await page.locator("script").count()]).toEqual([0, 2]);

    const map = page.locator("#fields figure").first();
    const svg = await page.evaluate(
      (source) => {
        const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
        return {
          strays: parsed.querySelectorAll("parsererror, img, script").length,
          text: parsed.documentElement.textContent,
        };
      },
      String(await saved(map, "Save SVG")),
    );
    expect(svg).toEqual({ strays: 0, text: expect.stringContaining(name("plane")) });
    expect(svg.text).toContain("dB(mV/m)");
    for (const figure of [map, page.locator(".stage")])
      expect((await saved(figure, "Save PNG")).toString("latin1", 1, 4)).toBe("PNG");
  });

  it("shows the scene alone where nothing needed tracing", async () => {
    const { transmitters, receivers } = harmonicScene();
    await open(await written({ objects: [GRAZED], transmitters: [transmitters[1]], receivers }));
    const before = await picture();
    await page.getByLabel("Lobes").uncheck();
    expect(await picture()).not.toBe(before);
  });

  it("fits a phone, and runs no script but its own", async () => {
    await open(plain, 360);
    await nextFrame();
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    // A data address stands for any other: the policy allows none.
    expect(await page.evaluate('fetch("data:,").then(() => "fetched", () => "refused")')).toBe("refused");
    await page.addScriptTag({ content: 'document.title = "run"' }).catch(() => {});
    expect(await page.title()).not.toBe("run");
    faults = faults.filter((fault) => !/Content Security Policy/i.test(fault));
  });
});
