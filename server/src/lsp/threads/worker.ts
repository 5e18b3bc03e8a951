// The thread that holds the documents and analyses them. front.ts starts it and carries its messages.
import { parentPort, workerData } from 'node:worker_threads';
import { type Message, PortMessageReader, PortMessageWriter, createConnection } from 'vscode-languageserver/node';
import { startServer } from '../server';
import { Backlog } from './backlog';
import type { Envelope } from './relay';

if (!parentPort) throw new Error('This is part of the language server. Run server.js, or `lcdlens lsp --stdio`.');
const port = parentPort;

/** JSON leaves out what cannot cross to another thread, where a plain copy would throw. */
class JsonWriter extends PortMessageWriter {
  override write(message: Message): Promise<void> {
    port.postMessage(JSON.stringify(message));
    return Promise.resolve();
  }
}

const backlog = new Backlog(workerData as SharedArrayBuffer);
const connection = createConnection(new PortMessageReader(port), new JsonWriter(port), {
  messageStrategy: {
    handleMessage(message: Envelope, next) {
      backlog.handled(message.method);
      return next(message);
    },
  },
});
startServer(connection, () => backlog.hasEdits);
