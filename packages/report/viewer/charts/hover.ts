// The values under the pointer, which the arrow keys reach too.
import * as Plot from "@observablehq/plot";
import { element } from "../dom.ts";

export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

export interface Hover {
  readonly spots: readonly Spot[];
  /** Which way the nearest spot is sought. */
  readonly pointer: typeof Plot.pointer;
  /** How many spots the up key moves on by. Default 1. */
  readonly rowStep?: number;
}

export function plotWithHover(options: Plot.PlotOptions, { spots, pointer, rowStep = 1 }: Hover): HTMLElement {
  const tip = Plot.tip(spots, pointer({ x: "x", y: "y", title: "text", lineWidth: 28, maxRadius: Infinity }));
  const plot = Plot.plot({ ...options, marks: [...(options.marks ?? []), tip] });
  const spoken = element("span", { class: "unseen", "aria-live": "polite" });
  const label = `${options.ariaLabel}. The arrow keys read its values.`;
  const holder = element("div", { class: "plot", tabindex: "0", role: "group", "aria-label": label }, plot, spoken);

  const steps: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1, ArrowUp: rowStep, ArrowDown: -rowStep };
  let at: number | undefined;
  holder.addEventListener("keydown", (event) => {
    const ends: Record<string, number> = { Home: 0, End: spots.length - 1 };
    if (!(event.key in steps || event.key in ends)) return;
    event.preventDefault();
    const next = ends[event.key] ?? (at === undefined ? 0 : at + steps[event.key]);
    if (!spots[next]) return;
    at = next;
    const { x, y, text } = spots[at];
    const pixel = (axis: "x" | "y", value: number) => {
      const scale = plot.scale(axis) as Plot.Scale;
      return scale.apply(value) + (scale.bandwidth ?? 0) / 2;
    };
    const { left, top } = plot.getBoundingClientRect();
    plot.dispatchEvent(
      new PointerEvent("pointermove", { clientX: left + pixel("x", x), clientY: top + pixel("y", y) }),
    );
    spoken.textContent = text;
  });
  holder.addEventListener("blur", () => plot.dispatchEvent(new PointerEvent("pointerleave", { pointerType: "mouse" })));
  return holder;
}
