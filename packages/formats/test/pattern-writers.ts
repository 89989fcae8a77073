// Each pattern format, written from its layout alone.
import { dbOf, FREQUENCY_HZ, gainOf, RAD, range, type Source } from "./pattern-support.ts";

export interface Angles {
  readonly theta: number[];
  readonly phi: number[];
}

export const sphere = (stepDeg: number): Angles => ({ theta: range(0, 180, stepDeg), phi: range(0, 360, stepDeg) });

const text = (...lines: (string | string[])[]) => `${lines.flat().join("\n")}\n`;
const row = (...numbers: number[]) => numbers.map((x) => x.toExponential(9)).join(" ");
const thetaFirst = ({ theta, phi }: Angles) => phi.flatMap((p) => theta.map((t) => [t, p]));
const phiFirst = ({ theta, phi }: Angles) => theta.flatMap((t) => phi.map((p) => [t, p]));
const ends = (angles: number[]) => [angles[0], angles[angles.length - 1], angles.length];

/** Peak volts, from G = 4π|rE|² / (2·η₀·P). */
const volts = (field: number[], powerW: number) =>
  field.map((x) => x * Math.sqrt((376.730313668 * powerW) / (2 * Math.PI)));
const dbi = (field: number[]) => Math.max(-200, dbOf(gainOf(field)));
const halves = (field: number[]) => [field.slice(0, 2), field.slice(2)];
const phaseDeg = ([re, im]: number[]) => Math.atan2(im, re) / RAD;

function ludwig3([tRe, tIm, pRe, pIm]: number[], phiDeg: number): number[] {
  const [c, s] = [Math.cos(phiDeg * RAD), Math.sin(phiDeg * RAD)];
  return [tRe * c - pRe * s, tIm * c - pIm * s, tRe * s + pRe * c, tIm * s + pIm * c];
}

/** Right, then left: (E₁ ± jE₂)/√2. */
export const circular = ([aRe, aIm, bRe, bIm]: number[]) =>
  [aRe - bIm, aIm + bRe, aRe + bIm, aIm - bRe].map((x) => x / Math.SQRT2);

/** Each source has a frequency, and may have an efficiency that its field includes. The field is that for 0.5 W fed. */
export const ffs = (sources: [number, Source, number?][], angles: Angles, powersW?: number[]) =>
  text(
    ["// CST Farfield Source File", "// Version:", "3.0", "// Data Type", "Farfield", `${sources.length}`],
    ["0 0 0", "0 0 1", "1 0 0"],
    sources.flatMap(([hz, , efficiency = 1]) => [...(powersW ?? [0.5 * efficiency, 0.5, 0.5]), hz].map((x) => row(x))),
    sources.flatMap(([, source]) => [
      `${angles.phi.length} ${angles.theta.length}`,
      ...thetaFirst(angles).map(([t, p]) => row(p, t, ...volts(source(t, p), 0.5))),
    ]),
  );

export function cstText(
  source: Source,
  angles: Angles,
  names: string[],
  basis = (field: number[], _: number) => field,
) {
  const columns = names.map((name) => `Abs(${name})[dBi   ]  Phase(${name})[deg.]`).join("  ");
  return text(
    `Theta [deg.]  Phi   [deg.]  Abs(Grlz)[dBi   ]  ${columns}  Ax.Ratio[dB    ]`,
    "-".repeat(80),
    thetaFirst(angles).map(([t, p]) => {
      const parts = halves(basis(source(t, p), p)).map((part) => [dbi(part), phaseDeg(part)]);
      return row(t, p, dbi(source(t, p)), ...(names[0] === "Left " ? parts.reverse() : parts).flat(), 40);
    }),
  );
}

export const ffe = (source: Source, angles: Angles) =>
  text(
    ["##File Type: Far field", "** a comment", `#Frequency: ${row(FREQUENCY_HZ)}`, "#Coordinate System: Spherical"],
    [
      `#No. of Theta Samples: ${angles.theta.length}`,
      `#No. of Phi Samples: ${angles.phi.length}`,
      "#Result Type: Gain",
    ],
    '# "Theta" "Phi" "Re(Etheta)" "Im(Etheta)" "Re(Ephi)" "Im(Ephi)" "Gain(Theta)""Gain(Phi)""Gain(Total)"',
    thetaFirst(angles).map(([t, p]) =>
      row(t, p, ...volts(source(t, p), 0.007), ...halves(source(t, p)).map(dbi), dbi(source(t, p))),
    ),
  );

const grasp = (field: number[], phiDeg: number, icomp: number) =>
  row(...(icomp === 1 ? field : icomp === 2 ? circular(ludwig3(field, phiDeg)) : ludwig3(field, phiDeg)));

export function cut(source: Source, { theta, phi }: Angles, icomp = 1, icut = 1) {
  const [swept, fixed] = icut === 1 ? [theta, phi] : [phi, theta];
  return text(
    fixed.flatMap((c, i) => [
      i % 2 ? "" : "Field data in cuts",
      `${swept[0]} ${swept[1] - swept[0]} ${swept.length} ${c} ${icomp} ${icut} 2`,
      ...swept.map((v) => (icut === 1 ? grasp(source(v, c), c, icomp) : grasp(source(c, v), v, icomp))),
    ]),
  );
}

export function grd(source: Source, angles: Angles, icomp = 2, klimit = 0) {
  const [[p0, p1, columns], [t0, t1, rows]] = [ends(angles.phi), ends(angles.theta)];
  return text(
    ["Field data in grid", "FREQUENCIES [GHz]:", row(FREQUENCY_HZ / 1e9), "++++", "1", `1 ${icomp} 2 7`, "0 0"],
    [row(p0, t0, p1, t1), `${columns} ${rows} ${klimit}`],
    angles.theta.flatMap((t) => [
      ...(klimit ? [`2 ${columns - 1}`] : []),
      ...angles.phi.slice(klimit).map((p) => grasp(source(t, p), p, icomp)),
    ]),
  );
}

export const ffd = (source: Source, angles: Angles, powerW = 1) =>
  text(
    [ends(angles.theta).join(" "), ends(angles.phi).join(" "), "Frequencies 1", `Frequency ${FREQUENCY_HZ}`],
    phiFirst(angles).map(([t, p]) => row(...volts(source(t, p), powerW))),
  );

const nec = (source: Source, angles: Angles) =>
  text(
    ["NUMERICAL ELECTROMAGNETICS CODE", `FREQUENCY= ${row(FREQUENCY_HZ / 1e6)} MHZ`, "- - - RADIATION PATTERNS - - -"],
    ["- - ANGLES - -  - POWER GAINS -", "THETA PHI VERT. HOR. TOTAL", "DEGREES DEGREES DB DB DB"],
    thetaFirst(angles).map(([t, p], i) => {
      const parts = halves(volts(source(t, p), 0.002)).flatMap((part) => [Math.hypot(...part), phaseDeg(part)]);
      return `${row(t, p, ...halves(source(t, p)).map(dbi), dbi(source(t, p)), 0, 0)} ${i % 5 ? "LEFT" : ""} ${row(...parts)}`;
    }),
    "RUN TIME = 0.1",
  );

export function uan(source: Source, angles: Angles, unit = "degrees") {
  const per = unit === "degrees" ? 1 : RAD;
  const limits = Object.entries(angles).flatMap(([name, deg]) =>
    [`min ${deg[0] * per}`, `max ${deg.at(-1) * per}`, `inc ${(deg[1] - deg[0]) * per}`].map((end) => `${name}_${end}`),
  );
  return text(
    [
      "begin_<parameters>",
      ...limits,
      "mag_phase",
      "magnitude dB",
      `direction ${unit}`,
      `phase ${unit}`,
      "end_<parameters>",
    ],
    phiFirst(angles).map(([t, p]) => {
      const parts = halves(source(t, p));
      return row(t * per, p * per, ...parts.map(dbi), ...parts.map((part) => phaseDeg(part) * per));
    }),
  );
}

export const table = (
  header: string,
  angles: Angles,
  cells: (thetaDeg: number, phiDeg: number) => (number | string)[],
) =>
  text(
    header,
    phiFirst(angles).map(([t, p]) => cells(t, p).join(",")),
  );

export const hfssCsv = (source: Source, angles: Angles) =>
  table(
    '"Freq [GHz]","Phi [deg]","Theta [deg]","re(rETheta) [mV]","im(rETheta) [mV]","re(rEPhi) [mV]","im(rEPhi) [mV]"',
    angles,
    (t, p) => [FREQUENCY_HZ / 1e9, p, t, ...volts(source(t, p), 1).map((x) => 1000 * x)],
  );

const polarCsv = (source: Source, angles: Angles) =>
  table("Theta (deg),Phi (deg),Gain RHCP (dBi),Phase RHCP (deg),Gain LHCP (dBi),Phase LHCP (deg)", angles, (t, p) => [
    t,
    p,
    ...halves(circular(source(t, p))).flatMap((part) => [dbi(part), phaseDeg(part)]),
  ]);

export const gainCsv = (source: Source, angles: Angles) =>
  table("theta,phi,gain [dBi]", angles, (t, p) => [t, p, dbi(source(t, p))]);

export const msi = (
  gain: string,
  horizontal: (deg: number) => number,
  vertical: (deg: number) => number,
  stepDeg = 1,
) =>
  text(
    ["NAME test", `FREQUENCY ${FREQUENCY_HZ / 1e6}`, `GAIN ${gain}`],
    Object.entries({ HORIZONTAL: horizontal, VERTICAL: vertical }).flatMap(([name, lossDb]) => [
      `${name} ${360 / stepDeg}`,
      ...range(0, 360 - stepDeg, stepDeg).map((deg) => `${deg} ${lossDb(deg)}`),
    ]),
  );

/** A file of each format and basis that keeps the complex field. */
export const COMPLEX_FILES: Record<string, (source: Source, angles: Angles) => string> = {
  "a.ffs": (source, angles) => ffs([[FREQUENCY_HZ, source]], angles),
  "spherical.txt": (source, angles) => cstText(source, angles, ["Theta", "Phi  "]),
  "ludwig.txt": (source, angles) => cstText(source, angles, ["Horiz", "Verti"], ludwig3),
  "circular.txt": (source, angles) => cstText(source, angles, ["Left ", "Right"], circular),
  "circular-ludwig.txt": (source, angles) =>
    cstText(source, angles, ["Left ", "Right"], (field, p) => circular(ludwig3(field, p))),
  "a.ffe": ffe,
  "spherical.cut": cut,
  "circular.cut": (source, angles) => cut(source, angles, 2),
  "conical.cut": (source, angles) => cut(source, angles, 3, 2),
  "a.grd": grd,
  "a.ffd": ffd,
  "a.out": nec,
  "a.uan": uan,
  "radians.uan": (source, angles) => uan(source, angles, "radians"),
  "hfss.csv": hfssCsv,
  "range.csv": polarCsv,
};
