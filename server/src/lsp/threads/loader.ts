// What front.ts starts in the server's thread. Its first message is the bundle of worker.ts.
import { setFlagsFromString } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { type Bundle, runBundle } from './code-cache';

/** By then the first analysis has compiled most of what the next start will need. */
const SAVE_AFTER_MS = 2000;

/** A V8 that does not know one of these says so on standard error, and carries on. */
const V8_FLAGS = [
  // V8 takes what survives one analysis for long-lived, and would then make it in the old heap, though the next edit drops it.
  '--no-allocation-site-pretenuring',
  // Hundreds of functions get hot at once. With less inlined into each, they are optimised sooner and in less memory.
  '--max-inlined-bytecode-size-cumulative=250',
  // The old heap would otherwise hold more garbage than live data before it is collected.
  '--heap-growing-percent=50',
];

parentPort?.once('message', (read: Bundle) => {
  // Bytecode is valid only under the flags that it was made with. That goes for Node's own too, so they are not set earlier.
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
  const bundle = runBundle(read);
  setTimeout(() => bundle.save(), SAVE_AFTER_MS).unref();
});
