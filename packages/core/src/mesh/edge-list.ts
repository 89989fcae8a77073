import { type Vec3, vectorAt } from "../math/vector.ts";

/** Straight edges, each with the same faces from end to end. The arrays may be longer than `count` needs. */
export class EdgeList {
  count = 0;
  /** The two ends of each edge. */
  ends: Float64Array;
  /** The faces of edge e, coded as in `Contact` and rising, are `faces[faceStart[e]]` up to `faceStart[e + 1]`. */
  faceStart: Int32Array;
  faces: Int32Array;

  /** The list grows past the `expected` number of edges if it must. */
  constructor(expected: number) {
    this.ends = new Float64Array(6 * expected);
    this.faceStart = new Int32Array(expected + 1);
    this.faces = new Int32Array(2 * expected);
  }

  add(from: Vec3, to: Vec3, faces: readonly number[]): void {
    const edge = this.append(faces.length);
    for (let axis = 0; axis < 3; axis++) {
      this.ends[6 * edge + axis] = from[axis];
      this.ends[6 * edge + 3 + axis] = to[axis];
    }
    for (let i = 0; i < faces.length; i++) this.faces[this.faceStart[edge] + i] = faces[i];
  }

  endOf(edge: number, end: number): Vec3 {
    return vectorAt(this.ends, 6 * edge + 3 * end);
  }

  facesOf(edge: number): number[] {
    const faces: number[] = [];
    for (let i = this.faceStart[edge]; i < this.faceStart[edge + 1]; i++) faces.push(this.faces[i]);
    return faces;
  }

  /** Makes room for one more edge, and returns its number. */
  private append(faceCount: number): number {
    const edge = this.count++;
    if (this.count === this.faceStart.length) {
      this.ends = filled(new Float64Array(12 * this.count), this.ends);
      this.faceStart = filled(new Int32Array(2 * this.count + 1), this.faceStart);
    }
    const end = this.faceStart[edge] + faceCount;
    if (end > this.faces.length) this.faces = filled(new Int32Array(2 * end), this.faces);
    this.faceStart[edge + 1] = end;
    return edge;
  }
}

function filled<Numbers extends Float64Array | Int32Array>(larger: Numbers, values: Numbers): Numbers {
  larger.set(values);
  return larger;
}
