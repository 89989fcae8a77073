// Starts a headless Chromium that keeps off the network, for the report's tests and its picture.
import { chromium } from "playwright-core";

const QUIET = [
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/**
 * With `webgl` it draws in software, which needs no graphics card.
 * @param {string} executablePath
 * @param {{ webgl?: boolean }} [options]
 * @returns {Promise<import("playwright-core").Browser>}
 */
export const launchChromium = (executablePath, { webgl = true } = {}) =>
  chromium.launch({ executablePath, args: [...QUIET, webgl ? "--enable-unsafe-swiftshader" : "--disable-3d-apis"] });
