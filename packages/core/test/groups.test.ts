import { expect, test } from "vitest";
import { largestFirst } from "../src/math/groups.ts";
import { randoms } from "./support.ts";

test("sizes sort as a plain stable sort has them", () => {
  const random = randoms(5);
  const sizes = Float64Array.from({ length: 3000 }, (_, i) => (i % 3 ? 10 ** (9 * random()) : i % 7));
  expect([...largestFirst(sizes)]).toEqual([...sizes.keys()].sort((s, t) => sizes[t] - sizes[s]));
});
