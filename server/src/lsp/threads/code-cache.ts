// Compiling the server takes a quarter of its start, so V8's bytecode is kept in a file beside the bundle.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';

export interface Bundle {
  readonly file: string;
  readonly source: Uint8Array<ArrayBuffer>;
  /** Undefined unless it is known to be whole, and made from this source. */
  readonly bytecode: Uint8Array<ArrayBuffer> | undefined;
}

export interface RunningBundle {
  readonly wasCached: boolean;
  /** Keeps the bytecode of all that has run so far, for the next start. Never throws. */
  save(): void;
}

const DIGEST_BYTES = 20;
/** A start that used other parts of the bundle is worth a new cache only if it adds this much. */
const GROWTH = 1.1;

const cacheOf = (file: string): string => `${file}.${process.versions.v8}.cache`;
/** V8 checks only the source's length, and damaged bytecode would crash it. */
const digestOf = (source: Uint8Array, bytecode: Uint8Array): Buffer => createHash('sha1').update(source).update(bytecode).digest();

export function readBundle(file: string): Bundle {
  const source = fs.readFileSync(file);
  return { file, source, bytecode: readCache(file, source) };
}

/** Runs a CommonJS bundle that exports nothing. */
export function runBundle({ file, source, bytecode: cachedData }: Bundle): RunningBundle {
  const script = new Script(`(function (require, __dirname) {${new TextDecoder().decode(source)}\n})`, { filename: file, cachedData });
  const usedBytes = script.cachedDataRejected ? 0 : (cachedData?.length ?? 0);
  (script.runInThisContext() as (require: NodeJS.Require, folder: string) => void)(createRequire(file), path.dirname(file));
  return {
    wasCached: usedBytes > 0,
    save(): void {
      const bytecode = script.createCachedData();
      if (bytecode.length >= usedBytes * GROWTH) writeCache(file, source, bytecode);
    },
  };
}

function readCache(file: string, source: Uint8Array): Bundle['bytecode'] {
  try {
    const stored = fs.readFileSync(cacheOf(file));
    const bytecode = stored.subarray(DIGEST_BYTES);
    return digestOf(source, bytecode).equals(stored.subarray(0, DIGEST_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, source: Uint8Array, bytecode: Uint8Array): void {
  // Another window's server may be reading it.
  const partial = `${cacheOf(file)}.${process.pid}`;
  try {
    fs.writeFileSync(partial, Buffer.concat([digestOf(source, bytecode), bytecode]));
    fs.renameSync(partial, cacheOf(file));
  } catch {
    // A read-only installation only starts more slowly.
    fs.rm(partial, () => undefined);
  }
}
