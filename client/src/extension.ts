import type { ExtensionContext } from 'vscode';
import { registerChooseModel } from './choose-model';
import { registerOpenExample } from './example';
import { registerExport } from './export';
import { registerEditGlyph } from './glyphs/edit-glyph';
import { registerGlyphGutter } from './glyphs/gutter';
import { registerNewGlyph } from './glyphs/new-glyph';
import { registerPreview } from './preview/register';
import { Server } from './server';
import { registerStatusBar } from './status-bar';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  server = new Server(context.asAbsolutePath('dist/server.js'));
  context.subscriptions.push(registerStatusBar(server), registerChooseModel(server), registerPreview(server, context.extensionUri));
  context.subscriptions.push(registerOpenExample(context.extensionUri), registerExport(server));
  context.subscriptions.push(registerEditGlyph(server, context.extensionUri));
  context.subscriptions.push(registerGlyphGutter(server), registerNewGlyph(server));
  await server.client.start();
}

export async function deactivate(): Promise<void> {
  await server?.dispose();
}
