// A receiver's channels, and the interference that it tolerates.
import { z } from "zod";
import { either, exactlyOne, frequencyHz, name, namedList, section } from "../values.ts";
import { TOO_WIDE } from "./emissions.ts";
import { filter, limitLevel, marginDb, powerDbm, refuseAt, timeS } from "./values.ts";

const channel = section({
  name,
  center: frequencyHz,
  bandwidth: frequencyHz,
  limit: limitLevel.optional(),
  minimumInput: limitLevel.optional(),
  average: z.boolean().default(false),
  integrationTime: timeS.optional(),
  requiredMargin: marginDb.optional(),
})
  .superRefine(exactlyOne(["limit", "minimumInput"]))
  .superRefine(({ center, bandwidth, average, limit, minimumInput }, context) => {
    if (context.issues.length > 0) return;
    if (bandwidth >= 2 * center) refuseAt(context, ["bandwidth"], TOO_WIDE);
    if (bandwidth < 1) refuseAt(context, ["bandwidth"], "must be at least 1 Hz");
    if (average && (limit ?? minimumInput)?.unit === "dBm") {
      refuseAt(context, ["average"], "is for a limit in dBm/Hz; against one in dBm the channel is integrated");
    }
  });

export const RECEPTION_KEYS = {
  channels: namedList(channel),
  filter,
  blocking: either('a level such as "-20 dBm", or {limit, requiredMargin}', [
    powerDbm,
    section({ limit: powerDbm, requiredMargin: marginDb.optional() }),
  ]).optional(),
};
