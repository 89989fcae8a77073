// The rows and groups of a `RimTable`. The AssemblyScript kernel imports this file too, so it holds only whole numbers.

/** Offsets into a row. The first eight are vectors. */
export enum Column {
  Middle = 0,
  Along = 3,
  /** From each face into the wedge. */
  FirstNormal = 6,
  LastNormal = 9,
  /** The antenna's ray to the middle, as it goes on past the edge and as each face reflects it. */
  Incident = 12,
  FirstReflected = 15,
  LastReflected = 18,
  /** From the edge to where rays leave it. */
  Lift = 21,
  HalfM = 24,
  /** The antenna's distance from the edge's line, and its place along it from the middle. */
  RhoM = 25,
  FootM = 26,
  /** The incident field over 2π, times `Crowd`. */
  Field = 27,
  /** Twice |sin νπ|, which is small for a wedge that images nearly serve. */
  Sharpness = 28,
  /** The half width of a transition zone, and how far the incident ray turns between the middle and an end. */
  BlurRad = 29,
  TurnRad = 30,
  /** The length within a Fresnel zone. */
  ZoneM = 31,
  OpenRad = 32,
  Level = 33,
  /** What the rim scatters to a metre away, a third of a radian from its shadow boundaries. */
  Score = 34,
  /** The same on a boundary. */
  Peak = 35,
  Segment = 36,
  Share = 37,
  /** That of the thin rim that it stands for, or zero. */
  WidthM = 38,
  Crowd = 39,
  Stride = 40,
}

/** The most rows in a group. */
export const GROUP = 48;

/** Offsets into a list of groups. */
export enum Group {
  /** A sphere round its rims. */
  Centre = 0,
  RadiusM = 3,
  /** Its best `Column.Score` and `Column.Peak`. */
  Score = 4,
  Peak = 5,
  Level = 6,
  First = 7,
  Count = 8,
  Stride = 9,
}

/** Where one rim lies in the wedge of another. */
export enum Place {
  Outside = 0,
  InFace = 1,
  Inside = 2,
}

/** The kernel's memory, in bytes: two lists of candidates, their pairs, the matches, and then both tables. */
export enum Heap {
  Sent = 1024,
  Heard = 2048,
  Pairs = 4096,
  Matches = 32768,
  Tables = 65536,
}
