// Whole scenes with curved surfaces, against optics and a plain physical-optics integral.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { knifeEdgeField, revolved } from "../packages/core/test/curved-support.ts";
import { runBuilt } from "./support/built.ts";

const LIGHT_M_PER_S = 299_792_458;
const decibels = (amplitude) => 20 * Math.log10(amplitude);
const linkOf = async (scene, solver) => (await runBuilt(scene, { workers: 1, ...solver })).links[0];

describe("a tank that reflects round a baffle", () => {
  const FREQUENCY_HZ = 664e9;
  const dipole = { type: "dipole", axis: [0, 0, 1] };
  const linkBy = (tank, solver) =>
    linkOf(
      {
        frequency: FREQUENCY_HZ,
        objects: [
          {
            name: "baffle",
            baffle: true,
            wall: {
              path: [
                [0, -0.7, -1],
                [0, 0.4, -1],
              ],
              height: 2,
            },
          },
          { name: "tank", ...tank },
        ],
        transmitters: [{ name: "t", position: [-1, 0, 0], antenna: dipole }],
        receivers: [{ name: "r", position: [1, 0, 0], antenna: dipole }],
      },
      solver,
    );
  const cylinder = { from: [0, 1.3, -0.5], to: [0, 1.3, 0.5], radius: 0.3 };
  const turned = (angle) => ({ rotation: { axis: [0, 0, 1], angle, about: [0, 1.3, 0] } });

  // Both legs are √2 m at 45°. A mirror of radius R spreads the ray by 1 + √2/(R·cos 45°) in the plane of incidence,
  // and a sphere by 1 + √2·cos 45°/R across it too. For the cylinder this is −103.2 dB.
  const mirrorDb = decibels((1.5 * LIGHT_M_PER_S) / FREQUENCY_HZ / (4 * Math.PI * 2 * Math.SQRT2));
  const cylinderDb = mirrorDb - decibels(1 + 2 / 0.3) / 2;
  const sphereDb = mirrorDb - decibels((1 + 2 / 0.05) * (1 + 1 / 0.05)) / 2;

  test.each([0, 1, 3])("gives the ray of optics when turned by %d°", async (angle) => {
    const { couplingDb, paths } = await linkBy({ cylinder, ...turned(angle) });
    expect(paths[0]).toMatchObject({ kind: "R", levelDb: expect.closeTo(cylinderDb, 1) });
    // The baffle's three edges, and its side edge before and after the tank, each pass about 1 % as much.
    expect(Math.abs(couplingDb - cylinderDb)).toBeLessThan(decibels(1.05));
  });

  test("flashes and fades where its facets are said to be real", async () => {
    const [fade, flash] = await Promise.all(
      [0, 3].map((angle) => linkBy({ cylinder, smooth: false, ...turned(angle) })),
    );
    expect(Math.abs(flash.couplingDb - mirrorDb)).toBeLessThan(3);
    expect(fade.couplingDb).toBeLessThan(cylinderDb - 10);
  });

  const folder = mkdtempSync(join(tmpdir(), "curved-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  test("gives the ray of optics off a STEP file's sphere", async () => {
    const file = join(folder, "ball.step");
    writeFileSync(file, STEP_SPHERE);
    const link = await linkBy(
      { mesh: { file }, rotation: [20, 30, 40], translation: [0, 1.05, 0] },
      { diffractions: 1, depth: 1 },
    );
    expect(Math.abs(link.paths[0].levelDb - sphereDb)).toBeLessThan(0.3);
  });
});

/** Of 50 mm radius, about the origin. */
const STEP_SPHERE = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT('ball','ball','',(#2));
#4=PRODUCT_DEFINITION_FORMATION('','',#3);
#5=PRODUCT_DEFINITION_CONTEXT('',#1,'design');
#6=PRODUCT_DEFINITION('','',#4,#5);
#7=PRODUCT_DEFINITION_SHAPE('','',#6);
#8=SHAPE_DEFINITION_REPRESENTATION(#7,#9);
#9=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#10),#20);
#10=MANIFOLD_SOLID_BREP('',#11);
#11=CLOSED_SHELL('',(#12));
#12=ADVANCED_FACE('',(#13),#17,.T.);
#13=FACE_BOUND('',#14,.T.);
#14=VERTEX_LOOP('',#15);
#15=VERTEX_POINT('',#16);
#16=CARTESIAN_POINT('',(0.,0.,-50.));
#17=SPHERICAL_SURFACE('',#18,50.);
#18=AXIS2_PLACEMENT_3D('',#19,$,$);
#19=CARTESIAN_POINT('',(0.,0.,0.));
#20=(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#21,#22)) REPRESENTATION_CONTEXT('',''));
#21=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
#22=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));
ENDSEC;
END-ISO-10303-21;
`;

describe("a dish that is fed at its focus, behind a screen", () => {
  const [FOCUS_M, RADIUS_M, SIDES, SCREEN_M, TOP_M, RANGE_M] = [0.25, 0.25, 24, 30, 0.8, 60];

  /**
   * The coupling by the current 2n×H on the true paraboloid z = r²/4f, within the mesh's rim. `factorAt` is what the
   * screen leaves of the far dipole's field at a point of the dish.
   */
  function physicalOpticsDb(frequencyHz, factorAt) {
    const k = (2 * Math.PI * frequencyHz) / LIGHT_M_PER_S;
    const [rings, spokes] = [60, 5 * SIDES];
    let [re, im] = [0, 0];
    for (let spoke = 0; spoke < spokes; spoke++) {
      const turn = (2 * Math.PI * (spoke + 0.5)) / spokes;
      const [cos, sin, half] = [Math.cos(turn), Math.sin(turn), Math.PI / SIDES];
      const rimM = (RADIUS_M * Math.cos(half)) / Math.cos((turn % (2 * half)) - half);
      for (let ring = 0; ring < rings; ring++) {
        const r = (rimM * (ring + 0.5)) / rings;
        const z = (r * r) / (4 * FOCUS_M);
        const [feedM, farM] = [FOCUS_M + z, Math.hypot(r, RANGE_M - z)];
        // The feed's gain is 10·cos⁴θ. Its Ludwig-3 field leaves the paraboloid along x, so the current's x part, over
        // the area in the aperture, is twice that field.
        const feed = Math.sqrt(10) * ((FOCUS_M - z) / feedM) ** 2;
        const size =
          (((k / (2 * Math.PI)) * feed * Math.sqrt(1.5)) / (feedM * farM)) *
          r *
          (rimM / rings) *
          ((2 * Math.PI) / spokes);
        const [factorRe, factorIm] = factorAt(r * cos, r * sin, z, k);
        const phase = -k * (feedM + farM);
        re += size * (factorRe * Math.cos(phase) - factorIm * Math.sin(phase));
        im += size * (factorRe * Math.sin(phase) + factorIm * Math.cos(phase));
      }
    }
    return decibels(Math.hypot(re, im) / (2 * k));
  }

  function behindScreen(x, _, z, k) {
    const [nearM, farM] = [SCREEN_M - z, RANGE_M - SCREEN_M];
    const heightM = TOP_M - (x * farM) / (nearM + farM);
    return knifeEdgeField(heightM * Math.sqrt((k / Math.PI) * (1 / nearM + 1 / farM)));
  }

  const chunks = (numbers) =>
    Array.from({ length: numbers.length / 3 }, (_, i) => [...numbers.slice(3 * i, 3 * i + 3)]);
  const { positions, indices } = revolved(
    Array.from({ length: 7 }, (_, i) => [i / 24, (i / 24) ** 2]),
    SIDES,
  );

  test.each([8.2e9, ...(process.env.BAFFLETRACE_SLOW ? [23.8e9] : [])])(
    "couples as physical optics says at %d Hz",
    async (frequency) => {
      const link = await linkOf({
        frequency,
        objects: [
          { name: "dish", mesh: { vertices: chunks(positions), triangles: chunks(indices) } },
          {
            name: "screen",
            baffle: true,
            wall: {
              path: [
                [-12, -15, SCREEN_M],
                [-12, 15, SCREEN_M],
              ],
              up: [1, 0, 0],
              height: 12 + TOP_M,
            },
          },
        ],
        transmitters: [
          {
            name: "feed",
            position: [0, 0, FOCUS_M],
            antenna: { type: "cosine", exponent: 4, boresight: [0, 0, -1], axis: [1, 0, 0] },
          },
        ],
        receivers: [{ name: "far", position: [0, 0, RANGE_M], antenna: { type: "dipole", axis: [1, 0, 0] } }],
      });
      const [open, screened] = [() => [1, 0], behindScreen].map((factorAt) => physicalOpticsDb(frequency, factorAt));
      expect(Math.abs(link.couplingWithoutBafflesDb - open)).toBeLessThan(0.1);
      // The scalar knife edge is the mean of two polarisations, which differ from it by 0.2 dB at this angle.
      expect(Math.abs(link.couplingDb - screened)).toBeLessThan(0.3);
    },
  );
});
