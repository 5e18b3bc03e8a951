// The server as the extension starts it. The transport is chosen by the arguments that the client adds.
import { createConnection } from 'vscode-languageserver/node';
import { startServer } from './server';

startServer(createConnection());
