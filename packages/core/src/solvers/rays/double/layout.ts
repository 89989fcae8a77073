// The rows and groups of a `SegmentTable`. The AssemblyScript kernel imports this file too, so it holds only whole
// numbers.

/** Offsets into a row. The first eight are vectors. */
export enum Column {
  Middle = 0,
  Along = 3,
  /** The normal of each face, pointing into the wedge. */
  FirstNormal = 6,
  LastNormal = 9,
  /** The directions of the three shadow boundaries at the middle: the incident ray, and its reflection in each face. */
  Incident = 12,
  FirstReflected = 15,
  LastReflected = 18,
  /** The offset from the edge to where culling's test rays start. */
  Lift = 21,
  HalfM = 24,
  /** The antenna's distance from the edge's line, and its place along it from the middle. */
  RhoM = 25,
  FootM = 26,
  /** The incident field over 2π, times `InPhaseCount`. */
  Field = 27,
  /** 2·|sin νπ|. It is small for a wedge near π/n, which hardly diffracts. */
  Sharpness = 28,
  /** The half width of a transition zone, and how far the incident ray turns between the middle and an end. */
  BlurRad = 29,
  TurnRad = 30,
  /** How much of the segment's length fits in one Fresnel zone. */
  ZoneM = 31,
  OpenRad = 32,
  Level = 33,
  /** The field that the segment scatters to one metre, a third of a radian from its shadow boundaries. */
  Score = 34,
  /** The same on a shadow boundary. */
  Peak = 35,
  Segment = 36,
  Weight = 37,
  /** For an equivalent edge, the width of the thin rim that it stands for. Otherwise zero. */
  WidthM = 38,
  InPhaseCount = 39,
  Stride = 40,
}

/** The most rows in a group. */
export const GROUP = 48;

/** Offsets into a list of groups. */
export enum Group {
  /** The radius of a sphere round its segments. The sphere's centre is at offsets 0 to 2. */
  RadiusM = 3,
  /** The largest `Column.Score` and `Column.Peak` of its segments. */
  Score = 4,
  Peak = 5,
  Level = 6,
  First = 7,
  Count = 8,
  Stride = 9,
}

/** Where one segment lies in the wedge of another. */
export enum Place {
  Outside = 0,
  InFace = 1,
  Inside = 2,
}

/** The kernel's memory, in bytes: two lists of candidates, their pairs, the matches, and then both tables. */
export enum Heap {
  Outer = 1024,
  Inner = 2048,
  Pairs = 4096,
  Matches = 32768,
  Tables = 65536,
}
