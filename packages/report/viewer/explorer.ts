// Keeps the 3D view, the lists of links and the table of paths on the same choice.
import type { Model, View } from "../src/model/types.ts";
import { all, element } from "./dom.ts";
import { mountPicker } from "./picker.ts";
import { mountScene } from "./scene/index.ts";

export function mountExplorer(explorer: HTMLElement, model: Model): void {
  const stage = all(".stage", explorer)[0];
  const status = element("p", { class: "status", role: "status" });
  const scene = mountScene(stage, model, status, pickPath);
  let view: View;
  let buttons: HTMLElement[] = [];
  let picked: number | null = null;

  function highlight(path: number | null): void {
    picked = path;
    for (const [p, button] of buttons.entries()) button.setAttribute("aria-pressed", String(p === path));
    const paths = path === null ? view.paths : [view.paths[path]];
    const touched = new Set(paths.flatMap(({ objects }) => objects));
    const subject = path === null ? "The listed paths touch" : `Path ${path + 1} touches`;
    status.textContent = paths.length > 0 ? `${subject} ${[...touched].join(", ") || "nothing"}.` : "";
    scene?.show(view, path, touched);
  }

  /** Picking the selected path again deselects it. */
  function pickPath(path: number | null): void {
    highlight(path === picked ? null : path);
  }

  const links = all("[data-shows]");
  const showPane = mountPicker(explorer, (index, pane) => {
    view = model.views[index];
    buttons = all("[data-path]", pane);
    for (const link of links) link.setAttribute("aria-current", String(Number(link.dataset.shows) === index));
    highlight(null);
  });

  for (const button of all("[data-path]", explorer)) {
    button.closest("tr")?.addEventListener("click", () => pickPath(Number(button.dataset.path)));
  }
  for (const link of links) {
    link.closest("tr")?.addEventListener("click", () => {
      showPane(Number(link.dataset.shows));
      explorer.scrollIntoView();
      all("select", explorer)[0].focus({ preventScroll: true });
    });
  }
  explorer.addEventListener("keydown", ({ key }) => key === "Escape" && highlight(null));
}
