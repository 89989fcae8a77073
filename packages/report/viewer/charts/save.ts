// A figure as a file: its drawings and labels, placed as they are on the page.

import { all, button, element, svgElement } from "../dom.ts";
import { INK } from "./colours.ts";

const MARGIN = 16;
const TITLE_HEIGHT = 30;
const FONT = "system-ui, Helvetica, Arial, sans-serif";
const PNG_SCALE = 2;

function textWidth(text: string, font: string): number {
  const context = element("canvas").getContext("2d") as CanvasRenderingContext2D;
  context.font = font;
  return context.measureText(text).width;
}

function pictureOf(drawing: HTMLElement, title: string): SVGSVGElement {
  const frame = drawing.getBoundingClientRect();
  const pieces = all<Element>("svg, canvas, .label", drawing).map((piece) => {
    const { left, top, width, height } = piece.getBoundingClientRect();
    const box = { x: MARGIN + left - frame.left, y: MARGIN + TITLE_HEIGHT + top - frame.top, width, height };
    if (piece instanceof HTMLCanvasElement) return svgElement("image", { ...box, href: piece.toDataURL() });
    if (piece instanceof SVGSVGElement) {
      const copy = piece.cloneNode(true) as SVGSVGElement;
      for (const [name, value] of Object.entries({ ...box, overflow: "visible" })) copy.setAttribute(name, `${value}`);
      for (const passing of all("style, [aria-label=tip], [aria-description=pointer]", copy)) passing.remove();
      return copy;
    }
    const { fontSize, fontWeight } = getComputedStyle(piece);
    const place = { x: box.x, y: box.y + height / 2, dy: "0.35em" };
    return svgElement("text", { ...place, "font-size": fontSize, "font-weight": fontWeight }, piece.textContent);
  });
  const width = Math.ceil(2 * MARGIN + Math.max(frame.width, textWidth(title, `bold 15px ${FONT}`)));
  const height = Math.ceil(2 * MARGIN + TITLE_HEIGHT + frame.height);
  return svgElement(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, color: INK, fill: INK },
    svgElement("rect", { width, height, fill: "white" }),
    svgElement("text", { x: MARGIN, y: MARGIN + 12, "font-size": 15, "font-weight": "bold" }, title),
    ...pieces,
  );
}

const sourceOf = (picture: SVGSVGElement): string => new XMLSerializer().serializeToString(picture);

async function pngOf(picture: SVGSVGElement): Promise<Blob> {
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(sourceOf(picture))}` });
  await image.decode();
  const canvas = element("canvas", { width: `${PNG_SCALE * image.width}`, height: `${PNG_SCALE * image.height}` });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob as Blob)));
}

/** `title` gives the figure's present title, from which the file takes its name. */
export function saveButtons(drawing: HTMLElement, title: () => string): HTMLElement {
  const download = (content: Blob, extension: string) => {
    const words = title().match(/[\p{L}\p{N}]+/gu) ?? ["figure"];
    const href = URL.createObjectURL(content);
    element("a", { href, download: `${words.join("-").toLowerCase().slice(0, 80)}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  const picture = () => pictureOf(drawing, title());
  return element(
    "span",
    { class: "tools" },
    button("Save SVG", () => download(new Blob([sourceOf(picture())], { type: "image/svg+xml" }), "svg")),
    button("Save PNG", async () => download(await pngOf(picture()), "png")),
  );
}
