import { createHash } from "node:crypto";
import type { Page, Section } from "./blocks.ts";
import { embeddedJson, Html, html } from "./html.ts";
import { Markup } from "./markup.ts";

/** The built viewer. Neither text holds a tag that would end its element. */
export interface Viewer {
  readonly script: string;
  readonly style: string;
}

/** Only the viewer may run, and nothing may be fetched or sent. */
const policyFor = (script: string): string =>
  [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");

/** A whole HTML file that needs no other. Each string of the page goes through `shown` first. */
export function renderPage(source: Page, viewer: Viewer, shown: (text: string) => string = (text) => text): string {
  const page: Page = JSON.parse(JSON.stringify(source), (key, value) =>
    typeof value === "string" && key !== "base64" ? shown(value) : value,
  );
  const markup = new Markup();
  const sections = page.sections.filter(({ blocks }) => blocks.length > 0);
  const sectionOf = ({ id, title, blocks }: Section) =>
    html`<section id="${id}"><h2>${title}</h2>\n${markup.blocks(blocks)}</section>\n`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policyFor(viewer.script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title}: ${page.subject}</title>
<link rel="icon" href="data:,">
<style>${new Html(viewer.style)}</style>
</head>
<body>
<header class="masthead"><p class="subject">baffletrace · ${page.subject}</p><h1>${page.title}</h1><p>${page.summary}</p></header>
<nav aria-label="Sections">${[...sections, page.foot].map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav>
<main>
<noscript><p class="verdict doubt">Scripts are off here, so the plots and the 3D view are missing. Open this file in a browser.</p></noscript>
${sections.map(sectionOf)}</main>
<footer>${sectionOf(page.foot)}</footer>
<script type="application/json" id="data">${embeddedJson(markup.data)}</script>
<script>${new Html(viewer.script)}</script>
</body>
</html>
`.source;
}
