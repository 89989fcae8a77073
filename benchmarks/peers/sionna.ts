// Sionna RT's side of a row. It lives in one Python process, so that its kernels stay compiled.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Scene, SceneObject, Vec3 } from "../../packages/core/src/index.ts";
import { driver } from "./places.ts";
import { peersPython, pythonEnvironment } from "./python.ts";
import { Missing } from "./trial.ts";

export interface SionnaPath {
  readonly kind: string;
  readonly levelDb: number;
  readonly lengthM: number;
  /** The interactions alone. */
  readonly points: readonly Vec3[];
}

export class Sionna {
  private readonly child = spawn(peersPython(), [driver("sionna_driver.py")], { env: pythonEnvironment() });
  private readonly lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  private complaint = "";
  private readonly ended = new Promise((resolve) => this.child.on("close", resolve));

  constructor() {
    this.child.on("error", (error) => this.complain(error.message));
    this.child.stdin.on("error", () => {});
    this.child.stderr.on("data", (text) => this.complain(String(text)));
  }

  version(): Promise<string> {
    return this.ask("version", {});
  }

  /** The structure becomes one mesh, which is Sionna's fastest form, and each baffle another. */
  load({ objects, frequenciesHz }: Scene): Promise<null> {
    const meshes = [objects.filter(({ baffle }) => !baffle), ...objects.filter(({ baffle }) => baffle).map((o) => [o])];
    return this.ask("load", {
      meshes: meshes.filter((list) => list.length > 0).map(merged),
      frequency_hz: frequenciesHz[0],
    });
  }

  /** Seconds to find every link of the loaded scene, with these antennas and this one's last baffle. */
  trace({ objects, transmitters, receivers }: Scene, samples: number): Promise<number> {
    const last = objects[objects.length - 1];
    return this.ask("trace", {
      transmitters,
      receivers,
      samples,
      baffle: last.baffle ? [...last.mesh.positions] : null,
    });
  }

  /** Those of the last trace within `spanDb` of their link's strongest, for each link in the order of a run's. */
  paths(spanDb: number): Promise<SionnaPath[][]> {
    return this.ask("paths", { span_db: spanDb });
  }

  /** For each transmitter and probe point, a field vector for 1 W, or null where no path arrives. */
  fields({ transmitters, probes }: Scene, samples: number): Promise<(number[] | null)[][]> {
    return this.ask("fields", { transmitters, points: probes.flatMap(({ points }) => points), samples });
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    await this.ended;
  }

  private complain(text: string): void {
    this.complaint = (this.complaint + text).slice(-4000);
  }

  private async ask<Answer>(request: string, args: object): Promise<Answer> {
    this.child.stdin.write(`${JSON.stringify([request, args])}\n`);
    const { done, value } = await this.lines.next();
    if (!done) return JSON.parse(value);
    await this.ended;
    if (request !== "version") throw new Error(`Sionna RT failed:\n${this.complaint}`);
    throw new Missing(`Sionna RT does not start: ${this.complaint.trim().split("\n").at(-1)}`);
  }
}

export async function withSionna<Result>(use: (sionna: Sionna, version: string) => Promise<Result>): Promise<Result> {
  const sionna = new Sionna();
  try {
    return await use(sionna, await sionna.version());
  } finally {
    await sionna.close();
  }
}

function merged(objects: readonly SceneObject[]): { positions: number[]; indices: number[] } {
  const all = { positions: [] as number[], indices: [] as number[] };
  for (const { mesh } of objects) {
    const first = all.positions.length / 3;
    for (const vertex of mesh.indices) all.indices.push(first + vertex);
    for (const coordinate of mesh.positions) all.positions.push(coordinate);
  }
  return all;
}
