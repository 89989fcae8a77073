import { z } from "zod";
import { LIMITS, overLimit } from "../../limits.ts";
import { mismatch } from "./issues.ts";
import { exactlyOne, listOf, name, namedList, point, section } from "./values.ts";

/** Both ends are included, so there are at least two. */
const count = z.int().min(2);

const probe = section({
  name,
  points: listOf(point, 1, LIMITS.probePoints, "points").optional(),
  line: section({ from: point, to: point, points: count }).optional(),
  plane: section({
    origin: point,
    u: point,
    v: point,
    points: z.tuple([count, count], { error: (issue) => mismatch("2 counts, along u and v", issue.input) }).readonly(),
  }).optional(),
}).superRefine(exactlyOne(["points", "line", "plane"]));

export type ProbeSpec = z.output<typeof probe>;

const pointCount = ({ points, line, plane }: ProbeSpec): number =>
  plane ? plane.points[0] * plane.points[1] : (line?.points ?? points?.length ?? 0);

export const probes = namedList(probe).superRefine((list, context) => {
  const total = list.reduce((sum, item) => sum + pointCount(item), 0);
  if (total > LIMITS.probePoints) context.addIssue(overLimit(total, LIMITS.probePoints, "probe points"));
});
