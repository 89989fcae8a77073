// The 3D view, with its buttons and its key.
import { Group, type Object3D, Vector2 } from "three";
import { LOBE_RANGE_DB } from "../../src/model/lobe-grid.ts";
import type { Model, View } from "../../src/model/types.ts";
import { saveButtons } from "../charts/save.ts";
import { button, element } from "../dom.ts";
import { conesOf, lobesOf } from "./antennas.ts";
import { Framing } from "./framing.ts";
import { legendOf } from "./legend.ts";
import { pathAt, tagsOf } from "./marks.ts";
import { probesOf } from "./probes.ts";
import { pathsOf, rimsOf } from "./rays.ts";
import { emptied } from "./space.ts";
import { openRenderer, Stage } from "./stage.ts";
import { Structure } from "./structure.ts";

export interface SceneView {
  show(view: View, path: number | null, touched: ReadonlySet<string>): void;
}

const HELP = "Drag or use the arrow keys to turn, add Shift to move, and scroll, pinch or press + and − to zoom. ";
const NO_WEBGL = "The 3D view needs WebGL, which this browser lacks or has switched off. The tables and plots do not.";

/** Fills `holder`, with `status` under the picture. Null where there is no WebGL. */
export function mountScene(
  holder: HTMLElement,
  model: Model,
  status: HTMLElement,
  onPick: (path: number | null) => void,
): SceneView | null {
  const renderer = openRenderer();
  if (!renderer) {
    holder.classList.add("missing");
    holder.append(element("p", { class: "verdict muted" }, NO_WEBGL), status);
    return null;
  }
  const structure = new Structure(model);
  const framing = new Framing(model, structure);
  const stage = new Stage(renderer, framing, structure);
  const { viewpoint } = stage;
  const layers = {
    Paths: new Group(),
    Rim: new Group(),
    Lobes: new Group(),
    "Fields of view": new Group(),
    Probes: new Group(),
  };
  stage.scene.add(...Object.values(layers));
  const fill = (layer: Group, objects: readonly Object3D[]) => {
    emptied(layer);
    for (const object of objects) layer.add(object);
  };
  fill(layers["Fields of view"], conesOf(model, framing.coneM));

  let view: View;
  let framed = () => (framing.wholeFits ? framing.everything : framing.link(view));
  const look = (side: "oblique" | "side" | "top") => viewpoint.frame(framed(), framing.sides(view)[side]);
  const fit = (points: typeof framed) => {
    framed = points;
    viewpoint.frame(points());
  };
  const cameras = element(
    "span",
    { class: "tools" },
    button("Fit all", () => fit(() => framing.everything)),
    button("Fit link", () => fit(() => framing.link(view))),
    button("Oblique", () => look("oblique")),
    button("Side", () => look("side")),
    button("Top", () => look("top")),
  );
  const legend = element("div");
  const drawing = element("div", {}, stage.surface, legend);
  holder.append(
    element(
      "div",
      { class: "toolbar" },
      cameras,
      saveButtons(drawing, () => view.title),
    ),
    drawing,
    switchesOf(model, layers, structure, () => stage.invalidate()),
    status,
    element("p", { class: "muted" }, element("span", { class: "help" }, HELP), notesOf(model)),
  );
  stage.resize();
  onClick(stage.surface, (at) =>
    onPick(layers.Paths.visible ? pathAt(model, view, viewpoint.camera, stage.size, at) : null),
  );

  return {
    show(next, path, touched) {
      const before = view;
      view = next;
      if (view !== before) {
        fill(layers.Rim, rimsOf(model, view));
        fill(layers.Lobes, lobesOf(model, view, framing.lobeM));
        fill(layers.Probes, probesOf(model, view));
        legend.replaceChildren(...legendOf(model, view));
      }
      if (!before) look("oblique");
      else if (!framing.wholeFits && `${view.stations}` !== `${before.stations}`) viewpoint.frame(framed());
      fill(layers.Paths, pathsOf(model, view, path));
      structure.highlight(touched);
      stage.tags = tagsOf(model, structure, view, path);
      stage.invalidate();
    },
  };
}

/** A switch for each layer that some view fills. */
function switchesOf(
  model: Model,
  layers: Record<string, Group>,
  structure: Structure,
  changed: () => void,
): HTMLElement {
  const { views, stations, probes } = model;
  const present: Record<string, boolean> = {
    Paths: views.some(({ paths }) => paths.length > 0),
    Rim: views.some(({ rims }) => rims.length > 0),
    Lobes: stations.length > 0,
    "Fields of view": stations.some(({ cones }) => cones.length > 0),
    Probes: probes.length > 0,
  };
  const toggle = (name: string, on: boolean, set: (on: boolean) => void) => {
    const box = element("input", { type: "checkbox" });
    box.checked = on;
    box.addEventListener("change", () => {
      set(box.checked);
      changed();
    });
    return element("label", {}, box, name);
  };
  const shown = Object.entries(layers).filter(([name]) => present[name]);
  return element(
    "div",
    { class: "switches" },
    ...shown.map(([name, layer]) => toggle(name, true, (visible) => Object.assign(layer, { visible }))),
    toggle("See through", false, (on) => structure.seeThrough(on)),
  );
}

function notesOf({ triangles: [traced, drawn] }: Model): string {
  const count = (triangles: number) => triangles.toLocaleString("en");
  return (
    `A lobe shows the top ${LOBE_RANGE_DB} dB of its pattern.` +
    (drawn < traced
      ? ` The picture has ${count(drawn)} of the scene's ${count(traced)} triangles; the trace used them all.`
      : "")
  );
}

/** A press that is not a drag. */
function onClick(surface: HTMLElement, act: (at: Vector2) => void): void {
  const placeOf = ({ clientX, clientY }: MouseEvent) => {
    const { left, top } = surface.getBoundingClientRect();
    return new Vector2(clientX - left, clientY - top);
  };
  let pressed = new Vector2();
  surface.addEventListener("pointerdown", (event) => {
    pressed = placeOf(event);
  });
  surface.addEventListener("click", (event) => placeOf(event).distanceTo(pressed) < 4 && act(pressed));
}
