import { describe, expect, it } from "vitest";
import { knifeEdge, knifeEdgeField } from "../src/em/knife-edge.ts";
import { fresnelTail } from "../src/math/fresnel.ts";
import { InputError } from "../src/model/errors.ts";

describe("the Fresnel tail", () => {
  // ½√π·e^{−jπ/4}·e^{z²}·erfc(z) at z = u·e^{jπ/4}, from mpmath at 60 digits.
  it.each([
    [0, Math.sqrt(Math.PI / 8), -Math.sqrt(Math.PI / 8)],
    [0.3, 0.38109151518496, -0.58578113461058],
    [1, 0.11609969502763, -0.4047627408737],
    [2, 0.026822167834608, -0.24144707008796],
    [2.49, 0.01499388473426, -0.19748377167969],
    [2.51, 0.014667840769498, -0.19600078293013],
    [3, 0.0088915834239814, -0.16525611147703],
    [4, 0.0038521489814177, -0.12464527525172],
    [6, 0.0011540980557453, -0.083285427622508],
    [11, 0.0001877806432786, -0.04545221838881],
    [40, 3.9062442779893e-6, -0.012499996337903],
    [1000, 2.4999999999906e-10, -0.00049999999999962],
    [1e200, 0, -5e-201],
  ])("holds to 1e-12 at u = %d", (u, re, im) => {
    const tail = fresnelTail(u);
    expect(Math.hypot(tail[0] - re, tail[1] - im) / Math.hypot(re, im)).toBeLessThan(1e-12);
  });
});

describe("the knife-edge field", () => {
  // The tabulated Fresnel integrals C(v) and S(v), which are odd. F(v) = (1+j)/2 · ((½ − C) − j(½ − S)).
  it.each([
    [0, 0, 0],
    [0.5, 0.4923442, 0.0647324],
    [1, 0.7798934, 0.4382591],
    [2, 0.4882534, 0.3434157],
    [5, 0.5636312, 0.4991914],
  ])("follows from C and S at v = ±%d", (v, c, s) => {
    for (const sign of [1, -1]) {
      const [re, im] = knifeEdgeField(sign * v);
      expect(re).toBeCloseTo((1 - sign * (c + s)) / 2, 6);
      expect(im).toBeCloseTo((sign * (s - c)) / 2, 6);
    }
  });
});

describe("the knife-edge loss", () => {
  const position1 = { d1M: 1.07, d2M: 1.08, heightM: 0.16, frequencyHz: 8.2e9 };

  it.each([
    [position1, 1.614, 17.35, 17.22],
    [{ ...position1, d1M: 1.05, d2M: 1.43, heightM: 0.218 }, 2.072, 19.39, 19.2],
  ])("gives the MetOp-SG study's case %#", (input, v, exactDb, approximateDb) => {
    expect(knifeEdge(input)).toEqual({
      v: expect.closeTo(v, 3),
      exactDb: expect.closeTo(exactDb, 2),
      approximateDb: expect.closeTo(approximateDb, 2),
    });
  });

  it("halves the field at grazing", () => {
    expect(knifeEdge({ ...position1, heightM: 0 })).toEqual({
      v: 0,
      exactDb: expect.closeTo(6.0206, 4),
      approximateDb: 6,
    });
  });

  it("tends to 20·log(√2·π·v) in deep shadow", () => {
    // λ = 1 m and d1 = d2 = 4 m make v equal to h.
    const loss = knifeEdge({ d1M: 4, d2M: 4, heightM: 100, frequencyHz: 299_792_458 });
    expect(loss.exactDb).toBeCloseTo(52.953, 3);
    expect(loss.approximateDb).toBeCloseTo(53, 9);
  });

  it("has no approximation, and next to no loss, for a clear line", () => {
    const loss = knifeEdge({ ...position1, heightM: -10 });
    expect(loss.approximateDb).toBeNull();
    expect(Math.abs(loss.exactDb)).toBeLessThan(0.02);
  });

  it.each([{ d1M: 0 }, { d2M: -1 }, { heightM: Number.NaN }, { heightM: 1e300 }, { frequencyHz: Infinity }])(
    "refuses %o",
    (fault) => expect(() => knifeEdge({ ...position1, ...fault })).toThrow(InputError),
  );
});
