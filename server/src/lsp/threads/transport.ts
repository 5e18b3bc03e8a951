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

/** The two ends of the connection that the command line's flags name; standard input and output by default. */
export function transportOf(flags: readonly string[]): [MessageReader, MessageWriter] {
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
