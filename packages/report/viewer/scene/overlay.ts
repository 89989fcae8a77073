// What is drawn flat over the 3D view: markers, names and the axes.

import { Box2, type Camera, Vector2, Vector3 } from "three";
import { INK } from "../charts/colours.ts";

export interface Tag {
  readonly position: Vector3;
  readonly text: string;
  readonly colour: string;
  readonly strong: boolean;
  /** Whether the point itself is marked. */
  readonly dot: boolean;
}

const LINE_HEIGHT = 18;
const LONGEST_NAME = 32;
const AXIS_PIXELS = 24;

/** In CSS pixels. Null behind the viewer. */
export function onScreen(point: Vector3, camera: Camera, size: Vector2): Vector2 | null {
  const { x, y, z } = point.clone().project(camera);
  return Math.abs(z) <= 1 ? new Vector2(((1 + x) * size.x) / 2, ((1 - y) * size.y) / 2) : null;
}

/** Earlier tags get the better places, and a name that fits nowhere is left out. */
export function drawOverlay(canvas: HTMLCanvasElement, camera: Camera, size: Vector2, tags: readonly Tag[]): void {
  const [width, height] = [size.x, size.y].map((pixels) => Math.round(devicePixelRatio * pixels));
  if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, size.x, size.y);
  [pen.textAlign, pen.textBaseline] = ["left", "middle"];
  const frame = new Box2(new Vector2(), size);
  const taken: Box2[] = [];
  for (const tag of tags) {
    const at = onScreen(tag.position, camera, size);
    if (!at || !frame.containsPoint(at)) continue;
    if (tag.dot) drawDot(pen, at, tag);
    const text = tag.text.length > LONGEST_NAME ? `${tag.text.slice(0, LONGEST_NAME - 1)}…` : tag.text;
    pen.font = `${tag.strong ? "600 13px" : "12px"} system-ui, sans-serif`;
    const box = placesBeside(at, pen.measureText(text).width + 8).find(
      (place) => frame.containsBox(place) && !taken.some((other) => other.intersectsBox(place)),
    );
    if (!box) continue;
    taken.push(box);
    pen.fillStyle = "#ffffffd9";
    pen.fillRect(box.min.x, box.min.y, box.max.x - box.min.x, LINE_HEIGHT);
    pen.fillStyle = tag.strong ? INK : "#56616e";
    pen.fillText(text, box.min.x + 4, box.min.y + LINE_HEIGHT / 2 + 1);
  }
  drawAxes(pen, camera, new Vector2(AXIS_PIXELS + 16, size.y - AXIS_PIXELS - 16));
}

const placesBeside = (at: Vector2, width: number): Box2[] =>
  [-LINE_HEIGHT - 6, 6, -2 * LINE_HEIGHT - 8].flatMap((down) =>
    [7, -width - 7].map((right) => {
      const corner = new Vector2(at.x + right, at.y + down);
      return new Box2(corner, new Vector2(corner.x + width, corner.y + LINE_HEIGHT));
    }),
  );

function drawDot(pen: CanvasRenderingContext2D, at: Vector2, { colour, strong }: Tag): void {
  pen.beginPath();
  pen.arc(at.x, at.y, strong ? 5 : 3.5, 0, 2 * Math.PI);
  [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = [colour, "white", 1.5];
  pen.fill();
  pen.stroke();
}

function drawAxes(pen: CanvasRenderingContext2D, camera: Camera, at: Vector2): void {
  [pen.font, pen.textAlign, pen.lineWidth] = ["12px system-ui, sans-serif", "center", 1.5];
  pen.fillStyle = pen.strokeStyle = "#39434f";
  for (const [k, name] of ["x", "y", "z"].entries()) {
    const { x, y } = new Vector3().setComponent(k, 1).transformDirection(camera.matrixWorldInverse);
    pen.beginPath();
    pen.moveTo(at.x, at.y);
    pen.lineTo(at.x + AXIS_PIXELS * x, at.y - AXIS_PIXELS * y);
    pen.stroke();
    if (Math.hypot(x, y) > 0.2) pen.fillText(name, at.x + (AXIS_PIXELS + 9) * x, at.y - (AXIS_PIXELS + 9) * y);
  }
}
