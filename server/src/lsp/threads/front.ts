import path from 'node:path';
import { Worker } from 'node:worker_threads';
import {
  IPCMessageReader,
  IPCMessageWriter,
  type MessageReader,
  type MessageWriter,
  StreamMessageReader,
  StreamMessageWriter,
  createServerPipeTransport,
  createServerSocketTransport,
} from 'vscode-jsonrpc/node';
import { Backlog } from './backlog';
import { type Envelope, Relay } from './relay';

/** The bundle of worker.ts, which lies beside the one that this file is in. */
const WORKER = 'server-thread.js';
/** Twice what the worst input within the limits takes. With no bound, V8 lets garbage grow to four times the live heap. */
const HEAP = { maxOldGenerationSizeMb: 1024 };

/**
 * Serves one editor, on the transport that `flags` name. An analysis cannot pause, so the server
 * runs in a thread of its own, and this one only keeps listening.
 */
export function serve(flags: readonly string[]): void {
  const backlog = new Backlog();
  const worker = new Worker(path.join(__dirname, WORKER), { workerData: backlog.memory, argv: [...flags], resourceLimits: HEAP });
  const [reader, writer] = transportOf(flags);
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

function transportOf(flags: readonly string[]): [MessageReader, MessageWriter] {
  const valueOf = (name: string): string | undefined =>
    flags.includes(name) ? flags[flags.indexOf(name) + 1] : flags.find((flag) => flag.startsWith(`${name}=`))?.slice(name.length + 1);
  const [pipe, port] = [valueOf('--pipe'), valueOf('--socket')];
  if (flags.includes('--node-ipc')) return [new IPCMessageReader(process), new IPCMessageWriter(process)];
  if (pipe !== undefined) return createServerPipeTransport(pipe);
  if (port !== undefined) return createServerSocketTransport(Number(port));
  // Input from a file ends without closing.
  process.stdin.on('end', () => process.stdin.destroy());
  return [new StreamMessageReader(process.stdin), new StreamMessageWriter(process.stdout)];
}
