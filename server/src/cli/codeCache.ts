// Runs a bundle from the bytecode that V8 compiled during the build, where that still fits.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/**
 * Runs a CommonJS bundle. The function that it returns gives the contents for the cache file, with
 * all that has been compiled by then.
 */
export function runWithCache(path: string, cachePath: string): () => Buffer {
  const source = readFileSync(path);
  // V8 itself checks only its own version and the length of the source.
  const key = Buffer.concat([Buffer.from(`${process.version} ${process.arch}\n`), source]);
  const script = new Script(`(function (require, __filename, __dirname) {${source}\n})`, {
    filename: path,
    cachedData: readCache(cachePath, key),
  });
  script.runInThisContext()(createRequire(path), path, dirname(path));
  return () => Buffer.concat([key, script.createCachedData()]);
}

function readCache(path: string, key: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(path);
    return stored.subarray(0, key.length).equals(key) ? stored.subarray(key.length) : undefined;
  } catch {
    return undefined;
  }
}
