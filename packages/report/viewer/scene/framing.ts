// What to fit in the picture, and from which side.
import type { Vec3 } from "@baffletrace/core";
import { Box3, Sphere, Vector3 } from "three";
import type { Model, View } from "../../src/model/types.ts";
import { placed } from "./space.ts";
import type { Structure } from "./structure.ts";

/** A structure more than this many times wider than its antennas are apart is not shown whole at first. */
const WIDEST_WHOLE = 3;

/** The reach of a lobe and of a field of view, over the span of the antennas and probes. */
const LOBE_SHARE = 0.09;
const CONE_SHARE = 0.25;

export class Framing {
  readonly up: Vector3;
  readonly lobeM: number;
  readonly coneM: number;
  /** Holds all that is drawn. */
  readonly sphere: Sphere;
  /** Whether the antennas can be made out in a picture of everything. */
  readonly wholeFits: boolean;
  readonly everything: readonly Vector3[];

  constructor(
    private readonly model: Model,
    structure: Structure,
  ) {
    const sites = [...model.stations.map(({ position }) => position), ...model.probes.flatMap(({ points }) => points)];
    const outline = structure.outline();
    const diagonalM = (points: Vector3[]) => new Box3().setFromPoints(points).getSize(new Vector3()).length();
    const spanM = diagonalM(sites.map((site) => placed(model, site))) || diagonalM(outline) / 2 || 1;
    this.up = new Vector3(...model.up);
    this.lobeM = LOBE_SHARE * spanM;
    this.coneM = CONE_SHARE * spanM;
    const coneEnds = model.stations
      .flatMap(({ cones }) => cones)
      .map(({ apex, axis, rangeM = this.coneM }) => placed(model, apex).addScaledVector(new Vector3(...axis), rangeM));
    const all = [...outline, ...this.round(sites), ...coneEnds];
    this.everything = all;
    this.sphere = new Sphere().setFromPoints(all);
    this.wholeFits = diagonalM(all) <= WIDEST_WHOLE * spanM;
  }

  /** The points, with room for a lobe at each. */
  private round(points: readonly Vec3[]): Vector3[] {
    const steps = [0, 1, 2].flatMap((k) =>
      [-1, 1].map((sign) => new Vector3().setComponent(k, sign * 1.2 * this.lobeM)),
    );
    return points.flatMap((point) => steps.map((step) => placed(this.model, point).add(step)));
  }

  /** The view's antennas and the paths within its scale or, with no paths, the probes. */
  link({ stations, paths, pathScale }: View): readonly Vector3[] {
    const { model } = this;
    const strong = paths.filter(({ levelDb }) => levelDb >= pathScale.domain[0]);
    const traced = (strong.length > 0 ? strong : model.probes).flatMap(({ points }) => points);
    const own = model.stations.filter((_, s) => stations.length === 0 || stations.includes(s));
    return this.round([...own.map(({ position }) => position), ...traced]);
  }

  /** Toward the viewer, who has the transmitter on the left. */
  sides(view: View): Record<"oblique" | "side" | "top", Vector3> {
    const { model, up } = this;
    const [from, to = model.probes[0]?.points[0]] = view.stations.map((s) => model.stations[s].position);
    const ways = [
      ...(from && to ? [placed(model, to).sub(placed(model, from))] : []),
      new Vector3(1, 0, 0),
      new Vector3(0, 1, 0),
    ];
    const along = (ways.map((way) => way.projectOnPlane(up)).find((way) => way.length() > 1e-6) as Vector3).normalize();
    const side = along.clone().cross(up);
    return {
      oblique: side.clone().addScaledVector(along, -0.8).addScaledVector(up, 0.7),
      side,
      top: up.clone().addScaledVector(side, 1e-3),
    };
  }
}
