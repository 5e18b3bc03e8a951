import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { Backlog } from './backlog';
import { type Envelope, Relay } from './relay';

/** The bundles of loader.ts and worker.ts, which lie beside the one that this file is in. */
const [LOADER, SERVER] = ['server-loader.js', 'server-thread.js'];
/** Twice what the worst input within the limits takes. */
const HEAP = { maxOldGenerationSizeMb: 1024 };

/**
 * Serves one editor, on the transport that `flags` name. An analysis cannot pause, so the server
 * runs in a thread of its own, and this one only keeps listening.
 */
export async function serve(flags: readonly string[]): Promise<void> {
  const backlog = new Backlog();
  const worker = new Worker(path.join(__dirname, LOADER), { workerData: backlog.memory, argv: [...flags], resourceLimits: HEAP });
  // All this is loaded only now, while the other thread starts.
  const bundle = (await import('./code-cache')).readBundle(path.join(__dirname, SERVER));
  worker.postMessage(bundle, [bundle.source.buffer, ...(bundle.bytecode ? [bundle.bytecode.buffer] : [])]);
  const [reader, writer] = (await import('./transport')).transportOf(flags);
  let written: Promise<void> = Promise.resolve();
  let wasShutDown = false;
  const exit = (status: number): void => void written.then(() => process.exit(status));

  const relay = new Relay({
    toEditor(message): void {
      // A write fails only when the editor has gone, and the reader reports that.
      written = writer.write(message).catch(() => undefined);
    },
    toServer(message): void {
      wasShutDown ||= message.method === 'shutdown';
      backlog.arrived(message.method);
      worker.postMessage(message);
    },
    cpuMs(): number {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1000;
    },
  });
  worker.on('message', (json: string) => relay.fromServer(JSON.parse(json) as Envelope));
  worker.on('error', (error) => console.error(error));
  worker.on('exit', exit);
  const editorLeft = (): void => exit(wasShutDown ? 0 : 1);
  reader.onClose(editorLeft);
  process.on('disconnect', editorLeft);
  reader.listen((message: Envelope | null) => message && relay.fromEditor(message));
}
