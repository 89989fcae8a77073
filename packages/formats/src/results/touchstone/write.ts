// The coupling matrix as Touchstone 1, which every RF tool reads.
import { type Complex, InputError, type Link, type Warning } from "@baffletrace/core";

const PAIRS_PER_LINE = 4;

/** Touchstone is ASCII, and a name must not leave its comment. */
const ascii = (name: string): string =>
  name.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Readers take the number of ports from the name, so a wrong one would scramble the matrix. */
export function checkTouchstoneName(file: string, transmitters: number, receivers: number): void {
  if (transmitters === 0 || receivers === 0)
    throw new InputError(`${file}: Touchstone needs a transmitter and a receiver`);
  const ports = transmitters + receivers;
  if (file.toLowerCase().endsWith(`.s${ports}p`)) return;
  throw new InputError(`${file}: the scene has ${ports} antennas, so the name must end in .s${ports}p`);
}

/** The ports are the transmitters, then the receivers. The warnings tell which zeros stand for unknown entries. */
export function touchstoneOf(links: readonly Link[], file: string): { text: Iterable<string>; warnings: Warning[] } {
  const transmitters = [...new Set(links.map((link) => link.transmitter))];
  const receivers = [...new Set(links.map((link) => link.receiver))];
  checkTouchstoneName(file, transmitters.length, receivers.length);
  const names = [...transmitters, ...receivers];
  const matrices = new Map<number, Map<number, Complex>>();
  const pathless = new Set<string>();
  for (const { transmitter, receiver, frequencyHz, s21 } of links) {
    const [from, to] = [transmitters.indexOf(transmitter), transmitters.length + receivers.indexOf(receiver)];
    const matrix = matrices.get(frequencyHz) ?? new Map<number, Complex>();
    matrices.set(frequencyHz, matrix);
    if (s21) matrix.set(to * names.length + from, s21).set(from * names.length + to, s21);
    else pathless.add(`S${to + 1},${from + 1}`);
  }
  const others = names.length > 2 ? ", and coupling between two transmitters or two receivers," : "";
  const unknown = [
    { code: "unknown-entries", message: `Reflections${others} are not traced. They are written as 0 but are unknown.` },
    ...[...pathless].map((entry) => ({
      code: "no-path",
      message: `No path was found for ${entry}. It and its reverse are written as 0 but are unknown.`,
    })),
  ];

  function* text(): Generator<string> {
    yield "! Coupling matrix from baffletrace, with the baffles in place and harness losses included.\n";
    yield `! The first ${transmitters.length} of the ${names.length} ports transmit. The reverse of a link is by reciprocity.\n`;
    for (const { message } of unknown) yield `! ${message}\n`;
    for (const [i, name] of names.entries()) yield `! Port[${i + 1}] = ${ascii(name)}\n`;
    yield "# Hz S RI R 50\n";
    for (const [frequencyHz, matrix] of [...matrices].sort(([a], [b]) => a - b)) {
      const pairs = Array.from({ length: names.length ** 2 }, (_, i) => (matrix.get(i) ?? [0, 0]).join(" "));
      // Two ports share one line. With more, each row of the matrix starts its own.
      const startsLine = (i: number) => i > 0 && names.length > 2 && (i % names.length) % PAIRS_PER_LINE === 0;
      yield `${frequencyHz}${pairs.map((pair, i) => (startsLine(i) ? `\n  ${pair}` : ` ${pair}`)).join("")}\n`;
    }
  }
  return { text: text(), warnings: unknown.map(({ code, message }) => ({ code, message: `${file}: ${message}` })) };
}
