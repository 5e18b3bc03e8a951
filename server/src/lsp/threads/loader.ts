// What front.ts starts in the server's thread. Its first message is the bundle of worker.ts.
import { parentPort } from 'node:worker_threads';
import { type Bundle, runBundle } from './code-cache';

/** By then the first analysis has compiled most of what the next start will need. */
const SAVE_AFTER_MS = 2000;

parentPort?.once('message', (read: Bundle) => {
  const bundle = runBundle(read);
  setTimeout(() => bundle.save(), SAVE_AFTER_MS).unref();
});
