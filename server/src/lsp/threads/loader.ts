// What front.ts starts in the server's thread. It runs the bundle of worker.ts, which lies beside its own.
import path from 'node:path';
import { runBundle } from './code-cache';

/** By then the first analysis has compiled most of what the next start will need. */
const SAVE_AFTER_MS = 2000;

const bundle = runBundle(path.join(__dirname, 'server-thread.js'));
setTimeout(() => bundle.save(), SAVE_AFTER_MS).unref();
