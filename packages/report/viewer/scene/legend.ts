import type { Model, View } from "../../src/model/types.ts";
import { colourBar, keyEntry, keyOf, swatch } from "../charts/colours.ts";
import { element, svgElement } from "../dom.ts";
import { stationColour } from "./antennas.ts";
import { PART_COLOURS } from "./structure.ts";

const BAR_WIDTH = 252;

/** The key to the colours that the view has. */
export function legendOf({ parts }: Model, view: View): HTMLElement[] {
  const kinds = parts.map(({ baffle }) => (baffle ? "baffle" : "structure"));
  const surfaces = Object.entries(PART_COLOURS).filter(([name]) =>
    kinds.some((kind) => (view.paths.length > 0 ? name.startsWith(kind) : name === kind)),
  );
  const dot = (transmits: boolean) => svgElement("circle", { r: 5, fill: stationColour({ transmits }) });
  const scales = [
    ...(view.paths.length > 0 ? [view.pathScale] : []),
    ...(view.rims.length > 0 ? [view.rimScale] : []),
    ...(view.sheets.length > 0 ? [view.sheetScale] : []),
  ];
  return [
    keyOf([
      keyEntry("transmitter", dot(true)),
      keyEntry("receiver", dot(false)),
      ...surfaces.map(([name, colour]) => keyEntry(name, swatch(colour))),
    ]),
    element("div", { class: "key" }, ...scales.map((scale) => colourBar(scale, BAR_WIDTH))),
  ];
}
