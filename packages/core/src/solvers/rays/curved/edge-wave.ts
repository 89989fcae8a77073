import type { Placed } from "../../../em/direct.ts";
import { diffractionPointM } from "../../../em/keller.ts";
import { mirrorPoint, type Plane, planeAt } from "../../../math/plane.ts";
import { smoothstep } from "../../../math/smoothstep.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, distance, dot, norm, subtract, unit, type Vec3 } from "../../../math/vector.ts";
import { angleRound, edgeDirection, offsetFrom, pointOnEdge, TURN_RAD, wedgeToward } from "../../../mesh/wedges.ts";
import { PROBE } from "../../../model/antennas/probe.ts";
import { UtdRay } from "../fields/utd.ts";
import { WedgeEnd } from "../fields/wedge-end.ts";
import { WedgePassage } from "../fields/wedge-passage.ts";
import type { Diffraction } from "../paths/path.ts";
import type { QueryContext } from "../visibility/context.ts";
import { imageIn } from "../visibility/images.ts";
import { traceRay } from "../visibility/trace-ray.ts";
import { lookBack, type Wave } from "./wave.ts";

/** The argument of the transition function past which a ray is clear of the shadow boundaries. */
const TRANSITION_RAD = 6;
/** A ray is tested from this far off its edge, so that the edge's own faces do not block it. */
const TAKE_OFF_M = 4 * TOLERANCE_M;

/**
 * The UTD ray of theory.md (6) from one lit segment. It fades over a Fresnel zone as its diffraction point passes an
 * end of the segment, so that the segments of one rim add up to the whole.
 */
export class EdgeWave implements Wave {
  readonly image: Vec3;
  readonly back: [number, number, number] = [0.5, 0.5, 0.5];
  lengthM = 0;
  curvaturePerM = 0;
  offSegment = 0;
  private diffractionPoint: Vec3;
  private weight = 0;
  /** Half the width of the first Fresnel zone along the edge. */
  private zoneM = 0;
  private readonly point: [number, number, number] = [0.5, 0.5, 0.5];
  /** The point that the ray from the edge heads for: that of `aim`, or its image in the deck. */
  private target: Vec3 = this.point;
  private readonly mirror: Plane | null;
  private readonly start: Vec3;
  private readonly direction: Vec3;
  /** The antenna's image along the edge, and from it. */
  private readonly zM: number;
  private readonly rhoM: number;
  private utd: { passage: WedgePassage; ray: UtdRay } | undefined;

  constructor(
    private readonly context: QueryContext,
    readonly antenna: Placed,
    readonly reflections: readonly number[],
    readonly segment: Diffraction,
    /** The facet that the ray reflects in after the edge, if there is one. */
    readonly decks: readonly [] | readonly [number],
  ) {
    const { wedges, facets } = context.world;
    this.mirror = decks.length === 0 ? null : planeAt(facets.planes, decks[0]);
    const edge = wedges.edgeOf[segment.wedge];
    this.image = imageIn(context.world, antenna.position, reflections);
    this.start = this.diffractionPoint = pointOnEdge(wedges, edge, 0);
    this.direction = edgeDirection(wedges, edge);
    this.zM = dot(subtract(this.image, this.start), this.direction);
    this.rhoM = norm(offsetFrom(wedges, edge, this.image));
  }

  aim(point: Vec3, k: number): void {
    const { start, direction, segment, mirror } = this;
    for (let i = 0; i < 3; i++) this.point[i] = point[i];
    this.target = mirror ? mirrorPoint(mirror, point) : point;
    const offset = subtract(this.target, start);
    const zM = dot(offset, direction);
    const rhoM = Math.sqrt(Math.max(TOLERANCE_M ** 2, dot(offset, offset) - zM * zM));
    const atM = diffractionPointM(this.rhoM, this.zM, rhoM, zM);
    this.diffractionPoint = along(start, direction, atM);
    const afterM = lookBack(
      point,
      mirror ? mirrorPoint(mirror, this.diffractionPoint) : this.diffractionPoint,
      this.back,
    );
    const beforeM = distance(this.image, this.diffractionPoint);
    this.lengthM = beforeM + afterM;
    this.curvaturePerM = 1 / afterM;

    const zoneM = (Math.sqrt((Math.PI * beforeM * afterM) / (2 * k * this.lengthM)) * afterM) / rhoM;
    this.zoneM = zoneM;
    const past = (endM: number) => smoothstep(0.5 + (atM - endM) / (2 * zoneM));
    this.weight = past(segment.fromM) - past(segment.toM);
    this.offSegment = (2 * atM - segment.fromM - segment.toM) / (segment.toM - segment.fromM + 2 * zoneM);
  }

  mayReach(centre: Vec3, radiusM: number, k: number): boolean {
    const { wedges } = this.context.world;
    const { wedge, fromM, toM } = this.segment;
    this.aim(centre, k);
    const afterM = 1 / this.curvaturePerM;
    const sine = this.rhoM / (this.lengthM - afterM);
    if (2 * radiusM > afterM * sine) return true;
    // Across the ball the diffraction point moves by no more than about this.
    const slideM = (2 * radiusM * (1 - afterM / this.lengthM)) / sine;
    if ((Math.abs(this.offSegment) - 1) * (toM - fromM + 2 * this.zoneM) > 2 * slideM + this.zoneM) return false;
    const middleRad = wedges.anglesRad[2 * wedge] + wedges.anglesRad[2 * wedge + 1] / 2;
    const offRad = Math.abs(angleRound(wedges, wedges.edgeOf[wedge], this.target) - middleRad);
    return (
      Math.min(offRad, TURN_RAD - offRad) < wedges.anglesRad[2 * wedge + 1] / 2 + Math.asin(radiusM / (afterM * sine))
    );
  }

  /** Aims at a point, and tells whether the ray gets there. */
  sees(point: Vec3, k: number): boolean {
    this.aim(point, k);
    return this.reaches(point);
  }

  /** Its bits are the sides of the four shadow boundaries that the point is on. */
  region(near: Vec3): number {
    if (!this.reaches(near)) return 0;
    return this.placed().passage.offsetsRad.reduce((bits, offsetRad) => 2 * bits + +(offsetRad > 0), 1);
  }

  private reaches(near: Vec3): boolean {
    const { world, rays } = this.context;
    const { wedge, fromM, toM } = this.segment;
    if (wedgeToward(world.wedges, world.wedges.edgeOf[wedge], this.target) !== wedge) return false;
    const atM = dot(subtract(this.diffractionPoint, this.start), this.direction);
    const source = along(this.start, this.direction, Math.min(toM - TOLERANCE_M, Math.max(fromM + TOLERANCE_M, atM)));
    const takeOff = along(source, unit(subtract(this.target, source)), TAKE_OFF_M + world.thinRims.widthsM[wedge]);
    return this.mirror ? traceRay(this.context, takeOff, near, this.decks) !== null : !rays.blocked(takeOff, near);
  }

  field(k: number, out: Float64Array): void {
    const { passage, ray } = this.placed();
    ray.aim().evaluate(k, out);
    for (let i = 0; i < out.length; i++) out[i] *= this.weight;

    // On a shadow boundary this wave's jump must cancel that of a spherical wave, so it takes that wave's window.
    const { offsetsRad: x, tx, rx } = passage;
    const nearestRad = Math.min(Math.abs(x[0]), Math.abs(x[1]), Math.abs(x[2]), Math.abs(x[3]));
    const clear = smoothstep((k * tx.rhoM * rx.rhoM * nearestRad ** 2) / (2 * this.lengthM * TRANSITION_RAD));
    this.curvaturePerM = clear * this.curvaturePerM + (1 - clear) / this.lengthM;
  }

  /** Most waves reach no specular point, so their scratch space is made only when one does. */
  private placed(): { passage: WedgePassage; ray: UtdRay } {
    const { context, antenna } = this;
    if (!this.utd) {
      const probe = new WedgeEnd(context.world, { position: this.point, pattern: PROBE });
      const passage = new WedgePassage(context, new WedgeEnd(context.world, antenna), probe);
      this.utd = { passage, ray: new UtdRay(passage, 6 * antenna.pattern.ports) };
    }
    this.utd.passage.place(this.reflections, this.segment.wedge, this.decks);
    return this.utd;
  }
}
