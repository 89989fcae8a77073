import type { Figure, Panel } from "../../src/figure.ts";
import { all, element } from "../dom.ts";
import { drawCurves } from "./curves.ts";
import { drawMap } from "./map.ts";
import { drawOutline } from "./outline.ts";
import { drawRows } from "./rows.ts";
import { saveButtons } from "./save.ts";
import { drawScatter } from "./scatter.ts";

const GAP = 16;
const NARROWEST_MAP = 280;
const WIDEST = 900;

const DRAWERS = { curves: drawCurves, rows: drawRows, map: drawMap, outline: drawOutline, scatter: drawScatter };
const draw = (panel: Panel, width: number) => (DRAWERS[panel.kind] as (p: Panel, w: number) => Element[])(panel, width);

/** Draws a figure when it is first shown, and again whenever its room changes. */
export function mountFigure(holder: HTMLElement, { title, panels }: Figure): void {
  const drawing = all(".drawing", holder)[0];
  const maps = panels.every(({ kind }) => kind === "map");
  drawing.classList.toggle("side-by-side", maps);
  all("figcaption", holder)[0].append(saveButtons(drawing, () => title));

  let drawnAt = 0;
  const redraw = () => {
    const room = holder.clientWidth;
    if (room === 0 || room === drawnAt) return;
    drawnAt = room;
    const abreast = maps ? Math.max(1, Math.min(panels.length, Math.floor((room + GAP) / (NARROWEST_MAP + GAP)))) : 1;
    const width = Math.min(WIDEST, Math.floor((room + GAP) / abreast) - GAP);
    drawing.replaceChildren(...panels.map((panel) => element("div", { class: "panel" }, ...draw(panel, width))));
  };
  redraw();
  // Drawing inside the ResizeObserver's callback would change the size that it watches.
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(holder);
}
