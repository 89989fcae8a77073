import { expect, test } from "vitest";
import { cachedReader } from "../src/cached-reader.ts";

test("a file is read once for each set of options, until it is the least recently used", async () => {
  const reads: string[] = [];
  const read = cachedReader(async (file: string, set: number) => reads.push(`${file} ${set}`), 2);
  for (const call of ["a 1", "./a 1", "a 2", "a 1", "b 1", "a 1", "a 2"])
    await read(call.slice(0, -2), Number(call.at(-1)));
  expect(reads).toEqual(["a 1", "a 2", "b 1", "a 2"]);
});
