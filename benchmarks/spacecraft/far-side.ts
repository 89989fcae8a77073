// Receivers on the far side of a craft from its transmitter, where no ray arrives without bending.
import type { SceneInput } from "../../packages/api/src/index.ts";
import { buildTree } from "../../packages/core/src/accel/build.ts";
import { RayCaster } from "../../packages/core/src/accel/rays.ts";
import { along, scale, subtract, unit, type Vec3 } from "../../packages/core/src/math/vector.ts";
import { parseScene } from "../../packages/formats/src/index.ts";
import { type Craft, sceneOf } from "./scenes.ts";

/** How far a receiver stands off the craft, as a share of the way from the transmitter. */
const STAND_OFF = 0.15;
const FAR_M = 100;

/**
 * The benchmark's transmitter with no baffle, and receivers where rays from it into the craft come out again.
 * The rays lean from the baffle's downward direction by a fixed spiral, so nothing is picked by its result.
 */
export async function farSideScene(craft: Craft, folder: string, count: number): Promise<SceneInput> {
  const link = sceneOf(craft);
  const bare = { ...link, objects: link.objects?.slice(0, 1) };
  const { scene } = await parseScene(bare, { folder });
  const rays = new RayCaster(buildTree(scene.objects[0].mesh).tree);
  const from = scene.transmitters[0].position;
  const positions: Vec3[] = [];
  for (let i = 1; positions.length < count && i < 1000; i++) {
    const lean: Vec3 = [Math.sin(2.4 * i), Math.sin(3.7 * i + 1), Math.sin(5.3 * i + 2)];
    const direction = unit(subtract(scale(lean, 0.5), craft.baffle.up));
    if (rays.nearest(along(from, direction, FAR_M), from) < 0) continue;
    positions.push(along(from, direction, (1 + STAND_OFF) * FAR_M * (1 - rays.fraction)));
  }
  return { ...bare, receivers: positions.map(([x, y, z], i) => ({ name: `rx-${i}`, position: [x, y, z] })) };
}
