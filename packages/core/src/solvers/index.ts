// The table of solvers. This is the only place that knows what a method's name means.
import type { Method } from "../model/scene.ts";
import type { Solver } from "./solver.ts";

const RAYS = { usesObjects: true, usesKnifeEdge: false, tracesPaths: true };
const CLOSED_FORM = { tracesPaths: false, hasHigherOrders: false };

const RAY_LIMITS =
  "Parts, gaps and cavities of about a wavelength are beyond a ray method, and antennas are points with far-field " +
  "patterns. A path that was not found is missing from the sum, so a low level is safe only where no doubt is raised.";

const FULL_RAYS: Solver = {
  ...RAYS,
  hasHigherOrders: true,
  statement: `Direct, reflected and diffracted paths were traced and added with their phases. ${RAY_LIMITS}`,
  load: async () => (await import("./rays/engine.ts")).FULL_RAYS,
};

export const SOLVERS: Readonly<Record<Method, Solver>> = {
  auto: FULL_RAYS,
  rays: FULL_RAYS,
  utd: {
    ...RAYS,
    hasHigherOrders: false,
    statement: `Only closed-form rays were traced. They miss what corners and bent rims add, and any second diffraction. ${RAY_LIMITS}`,
    load: async () => (await import("./rays/engine.ts")).UTD_RAYS,
  },
  "knife-edge": {
    ...CLOSED_FORM,
    usesObjects: true,
    usesKnifeEdge: true,
    statement:
      "These levels are a hand estimate: free space less the loss at the baffle's top. Reflections, the baffle's ends " +
      "and every other object are ignored.",
    load: async () => (await import("./closed-form/engine.ts")).KNIFE_EDGE,
  },
  "free-space": {
    ...CLOSED_FORM,
    usesObjects: false,
    usesKnifeEdge: false,
    statement: "These levels are for free space. Every object is ignored, the baffles too.",
    load: async () => (await import("./closed-form/engine.ts")).FREE_SPACE,
  },
};
