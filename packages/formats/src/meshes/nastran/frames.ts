// Grid points, and the coordinate systems that they are given in.
import type { Vec3 } from "@baffletrace/core";
import { vec3 } from "gl-matrix";
import { LIMITS } from "../../limits.ts";
import { type Card, integerAt, realAt, refuse } from "./card.ts";

/** From a system's own coordinates to the basic system's. */
type Frame = (point: Vec3) => Vec3;

interface Grid {
  /** Undefined where GRDSET gives it. */
  readonly frame?: number;
  readonly point: Vec3;
  readonly card: Card;
}

const RAD_PER_DEG = Math.PI / 180;
const cylindrical: Frame = ([r, deg, z]) => [r * Math.cos(deg * RAD_PER_DEG), r * Math.sin(deg * RAD_PER_DEG), z];

/** By the last letter of the card's name. */
const TO_RECTANGULAR: Record<string, Frame> = {
  R: (point) => point,
  C: cylindrical,
  S: ([r, thetaDeg, phiDeg]) => {
    const [z, rho] = cylindrical([r, thetaDeg, 0]);
    return cylindrical([rho, phiDeg, z]);
  },
};

/** Cards come in any order, so positions are only asked for once all have been added. */
export class Grids {
  private readonly grids = new Map<number, Grid>();
  /** Each system's card, and the field where its definition starts. */
  private readonly systems = new Map<number, { card: Card; at: number }>();
  private readonly frames = new Map<number, Frame>([[0, TO_RECTANGULAR.R]]);
  private defaultFrame = 0;

  /** Passes over cards of other kinds. */
  add(card: Card): void {
    if (card.name === "GRID") this.addGrid(card);
    else if (card.name === "GRDSET") this.defaultFrame = integerAt(card, 1, "coordinate system", 0);
    else if (/^CORD[12][RCS]$/.test(card.name)) {
      this.addSystem(card, 0);
      if (card.name.startsWith("CORD1") && card.fields[4]) this.addSystem(card, 4);
    }
  }

  /** Where a grid point is in the basic system. `user` is the card that asks. */
  position(id: number, user: Card, depth = 0): Vec3 {
    const grid = this.grids.get(id) ?? refuse(user, `there is no GRID ${id}`);
    const position = this.frame(grid.frame ?? this.defaultFrame, grid.card, depth)(grid.point);
    return position.every(Number.isFinite) ? position : refuse(grid.card, "its position is not finite");
  }

  private addGrid(card: Card): void {
    const id = integerAt(card, 0, "number");
    const frame = card.fields[1] ? integerAt(card, 1, "coordinate system") : undefined;
    const point = pointAt(card, 2);
    const twin = this.grids.get(id);
    if (twin && !(twin.frame === frame && vec3.exactEquals(twin.point, point))) {
      refuse(card, `${id} is also defined, differently, at ${twin.card.place}`);
    }
    this.grids.set(id, { frame, point, card: { ...card, fields: [] } });
  }

  private addSystem(card: Card, at: number): void {
    const id = integerAt(card, at, "number");
    const twin = this.systems.get(id)?.card;
    if (twin && (twin.name !== card.name || String(twin.fields) !== String(card.fields))) {
      refuse(card, `${id} is also defined, differently, at ${twin.place}`);
    }
    this.systems.set(id, { card, at });
  }

  private frame(id: number, user: Card, depth: number): Frame {
    const known = this.frames.get(id);
    if (known) return known;
    const { card, at } = this.systems.get(id) ?? refuse(user, `there is no CORD1 or CORD2 card for system ${id}`);
    if (depth > LIMITS.nesting) refuse(card, `its reference systems form a loop, or nest over ${LIMITS.nesting} deep`);
    const [origin, onZ, inXZ] = [0, 1, 2].map((i) =>
      card.name.startsWith("CORD1")
        ? this.position(integerAt(card, at + 1 + i, "grid point"), card, depth + 1)
        : this.frame(integerAt(card, 1, "reference system", 0), card, depth + 1)(pointAt(card, 2 + 3 * i)),
    );
    if (card.name.startsWith("CORD2") && card.fields.length <= 8) refuse(card, "its third point is missing");
    const frame = frameThrough(card, origin, onZ, inXZ);
    this.frames.set(id, frame);
    return frame;
  }
}

const pointAt = (card: Card, at: number): Vec3 => [realAt(card, at), realAt(card, at + 1), realAt(card, at + 2)];

function frameThrough(card: Card, origin: Vec3, onZ: Vec3, inXZ: Vec3): Frame {
  const toward = (point: Vec3) => vec3.normalize([0, 0, 0], vec3.subtract([0, 0, 0], point, origin));
  const z = toward(onZ);
  const normal = vec3.cross([0, 0, 0], z, toward(inXZ));
  if (!(vec3.length(normal) > 1e-9)) refuse(card, "its three points lie on a line");
  const y = vec3.normalize([0, 0, 0], normal);
  const x = vec3.cross([0, 0, 0], y, z);
  return (point) => {
    const [a, b, c] = TO_RECTANGULAR[card.name.slice(-1)](point);
    const at = (axis: number): number => origin[axis] + a * x[axis] + b * y[axis] + c * z[axis];
    return [at(0), at(1), at(2)];
  };
}
