// The markup of each block. Words and tables are in the page itself, so they show where no script may run.
import type { Block, Cell, Detail, Fact, PageData, Picker, Table } from "./blocks.ts";
import { type Html, html } from "./html.ts";

/** Turns blocks into markup, and gathers what the viewer is to draw. */
export class Markup {
  readonly data: PageData = { figures: [] };
  private details = 0;

  blocks(blocks: readonly Block[]): Html[] {
    return blocks.map((block) => this.block(block));
  }

  private block(block: Block): Html {
    switch (block.kind) {
      case "text":
        return html`<p class="${block.tone}">${block.text}</p>`;
      case "verdict":
        return html`<p class="verdict ${block.tone}">${block.text}</p>`;
      case "notices":
        return html`<ul class="notices">${block.notices.map(
          ({ code, message }) => html`<li><code>${code}</code> <span>${message}</span></li>`,
        )}</ul>`;
      case "facts":
      case "headline":
        return html`<dl class="${block.kind}">${block.facts.map(factOf)}</dl>`;
      case "fold":
        return html`<details ${block.open && "open"}><summary>${block.title}</summary>${this.blocks(block.blocks)}</details>`;
      case "table":
        return this.table(block);
      case "picker":
        return this.picker(block);
      case "figure":
        return html`<figure data-figure="${this.data.figures.push(block) - 1}"><figcaption>${block.title}</figcaption>
<div class="drawing"></div>${block.note && html`<p class="muted">${block.note}</p>`}</figure>`;
    }
  }

  private table({ caption, columns, rows }: Table): Html {
    const details: Html[] = [];
    const classOf = (column: number) => (columns[column].words ? "words" : "");
    const heads = columns.map(({ head }, c) => html`<th scope="col" class="${classOf(c)}">${head}</th>`);
    const body = rows.map(
      (row) =>
        html`<tr>${row.map((cell, c) => html`<td class="${classOf(c)}">${this.cell(cell, details)}</td>`)}</tr>\n`,
    );
    return html`${caption && html`<h3>${caption}</h3>`}
<div class="scroll"><table aria-label="${caption}"><thead><tr>${heads}</tr></thead><tbody>${body}</tbody></table></div>${details}`;
  }

  private cell(cell: Cell, details: Html[]): Html {
    if (typeof cell === "string") return html`${cell}`;
    const { text, tone, action, label } = cell;
    if (!action) return html`<span class="${tone}">${text}</span>`;
    const button = (job: Html) =>
      html`<button type="button" class="cell ${tone}" ${job} ${label && html`aria-label="${label}"`}>${text}</button>`;
    if ("pane" in action) return button(html`data-shows="${action.pane}"`);
    if ("path" in action) return button(html`data-path="${action.path}" aria-pressed="false"`);
    const id = `detail-${this.details++}`;
    details.push(this.detail(id, action.opens));
    return button(html`popovertarget="${id}"`);
  }

  private detail(id: string, { title, blocks, printed }: Detail): Html {
    return html`<div popover id="${id}" class="detail ${printed && "printed"}" role="dialog" aria-label="${title}">
<header><h3>${title}</h3><button type="button" popovertarget="${id}" popovertargetaction="hide" autofocus>Close</button></header>
${this.blocks(blocks)}</div>`;
  }

  private picker({ labels, panes, first = 0, model }: Picker): Html {
    // The viewer fills the lists, each with the values that the choices before it leave.
    const lists = labels.map(
      (label, k) => html`<label>${label} <select><option>${panes[first].keys[k]}</option></select></label>`,
    );
    const shown = panes.map(
      ({ keys, blocks }, i) =>
        html`<div class="pane" data-keys="${JSON.stringify(keys)}" ${i !== first && "hidden"}>${this.blocks(blocks)}</div>`,
    );
    if (model) this.data.model = model;
    return html`<div class="picker ${model && "explorer"}"><div class="choices">${lists}</div>
${model && html`<figure class="stage"></figure>`}<div class="panes">${shown}</div></div>`;
  }
}

const factOf = ([label, value]: Fact): Html => {
  const lines = [value ?? []].flat();
  return html`${lines.length > 0 && html`<div><dt>${label}</dt>${lines.map((line) => html`<dd>${line}</dd>`)}</div>`}`;
};
