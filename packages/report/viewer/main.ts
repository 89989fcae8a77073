// Draws a report's plots and 3D view, and connects its controls. Its words and tables are already in the page.
import type { PageData } from "../src/page/blocks.ts";
import { mountFigure } from "./charts/figure.ts";
import { all } from "./dom.ts";
import { mountExplorer } from "./explorer.ts";
import { mountPicker } from "./picker.ts";

const { figures, model }: PageData = JSON.parse(all("#data")[0].textContent);

for (const figure of all("[data-figure]")) mountFigure(figure, figures[Number(figure.dataset.figure)]);
for (const picker of all(".picker:not(.explorer)")) mountPicker(picker);
if (model) mountExplorer(all(".explorer")[0], model);

// A table that is wider than the page is scrolled by keyboard too.
const scrolling = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});
for (const table of all(".scroll")) scrolling.observe(table);

addEventListener("beforeprint", () => {
  const closed = all<HTMLDetailsElement>("details:not([open])");
  for (const fold of closed) fold.open = true;
  const refold = () => {
    for (const fold of closed) fold.open = false;
  };
  addEventListener("afterprint", refold, { once: true });
});
