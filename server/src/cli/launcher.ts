#!/usr/bin/env node
// dist/cli.js. It picks one of the bundles beside it, so that an editor does not wait for the commands to load.
import { createRequire } from 'node:module';

createRequire(__filename)(process.argv.slice(2).join(' ') === 'lsp --stdio' ? './server.js' : './commands.js');
