import { resolve } from "node:path";
import { LRUCache } from "lru-cache";

type FileReader<Options extends unknown[], Content> = (file: string, ...options: Options) => Promise<Content>;

/** Reads each file once for each set of options. Past `maxEntries`, the least recently used result is dropped. */
export function cachedReader<Options extends unknown[], Content>(
  read: FileReader<Options, Content>,
  maxEntries: number,
): FileReader<Options, Content> {
  const cache = new LRUCache<string, Promise<Content>>({ max: maxEntries });
  return (file, ...options) => {
    const key = JSON.stringify([resolve(file), ...options]);
    const content = cache.get(key) ?? read(file, ...options);
    cache.set(key, content);
    return content;
  };
}
