// Three ways to ask whether segments are blocked, each on one thread.
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from "three";
import { MeshBVH, SAH } from "three-mesh-bvh";
import { joinTrees } from "../../packages/core/src/accel/build.ts";
import { RayCaster } from "../../packages/core/src/accel/rays.ts";
import type { SceneObject } from "../../packages/core/src/index.ts";
import { partOf } from "../../packages/core/src/mesh/part.ts";
import { driver, inCache } from "./places.ts";
import { soupOf } from "./subjects.ts";
import { Missing } from "./trial.ts";

/** Tests every segment once, warm. */
export type Pass = () => { readonly seconds: number; readonly blocked: number };

/** `ends` holds six coordinates for each segment. */
export type Caster = (objects: readonly SceneObject[], ends: Float32Array) => Pass;

function warmed(countBlocked: () => number): Pass {
  // Twice, since the compiler's first work is on the loop that is already running.
  countBlocked();
  countBlocked();
  return () => {
    const startMs = performance.now();
    const blocked = countBlocked();
    return { seconds: (performance.now() - startMs) / 1000, blocked };
  };
}

export const ourCaster: Caster = (objects, ends) => {
  const rays = new RayCaster(joinTrees(objects.flatMap(({ mesh }) => partOf(mesh)?.tree ?? [])));
  const [from, to] = [0, 1].map((): [number, number, number] => [0.5, 0.5, 0.5]);
  return warmed(() => {
    let blocked = 0;
    for (let i = 0; i < ends.length; i += 6) {
      for (let axis = 0; axis < 3; axis++) {
        from[axis] = ends[i + axis];
        to[axis] = ends[i + 3 + axis];
      }
      if (rays.blocked(from, to)) blocked++;
    }
    return blocked;
  });
};

export const threeCaster: Caster = (objects, ends) => {
  const corners = new BufferAttribute(Float32Array.from(soupOf(objects)), 3);
  const tree = new MeshBVH(new BufferGeometry().setAttribute("position", corners), { strategy: SAH, verbose: false });
  const [ray, span] = [new Ray(), new Vector3()];
  return warmed(() => {
    let blocked = 0;
    for (let i = 0; i < ends.length; i += 6) {
      const lengthM = span
        .fromArray(ends, i + 3)
        .sub(ray.origin.fromArray(ends, i))
        .length();
      ray.direction.copy(span).divideScalar(lengthM);
      if (tree.raycastFirst(ray, DoubleSide, 0, lengthM)) blocked++;
    }
    return blocked;
  });
};

export const embreeCaster: Caster = (objects, ends) => {
  const [program, ...files] = ["embree_driver", "triangles.f32", "segments.f32"].map(inCache);
  const compiles = (library: string) =>
    spawnSync("cc", ["-O2", "-march=native", driver("embree_driver.c"), "-o", program, library]).status === 0;
  if (!["-lembree4", "-lembree3"].some(compiles)) throw new Missing("it needs `cc` and Debian's libembree-dev");
  writeFileSync(files[0], Float32Array.from(soupOf(objects)));
  writeFileSync(files[1], ends);
  return () => {
    const [seconds, blocked] = execFileSync(program, files, { encoding: "utf8" }).split(" ").map(Number);
    return { seconds, blocked };
  };
};
