import { all } from "./dom.ts";

/** Ties a picker's lists to its panes, and returns the function that shows one. */
export function mountPicker(picker: HTMLElement, onShow?: (index: number, pane: HTMLElement) => void) {
  const lists = all<HTMLSelectElement>(":scope > .choices select", picker);
  const panes = all(":scope > .panes > .pane", picker);
  const keys: string[][] = panes.map((pane) => JSON.parse(pane.dataset.keys as string));

  function show(index: number): void {
    for (const [i, pane] of panes.entries()) pane.hidden = i !== index;
    let left = keys;
    for (const [k, list] of lists.entries()) {
      const values = [...new Set(left.map((own) => own[k]))];
      list.replaceChildren(...values.map((value) => new Option(value, value, false, value === keys[index][k])));
      left = left.filter((own) => own[k] === keys[index][k]);
    }
    onShow?.(index, panes[index]);
  }

  /** Each list keeps its choice if the ones before it still allow that. */
  function chosen(): number {
    let left = keys;
    for (const [k, { value }] of lists.entries()) {
      const kept = left.some((own) => own[k] === value) ? value : left[0][k];
      left = left.filter((own) => own[k] === kept);
    }
    return keys.indexOf(left[0]);
  }

  for (const list of lists) list.addEventListener("change", () => show(chosen()));
  show(panes.findIndex((pane) => !pane.hidden));
  return show;
}
