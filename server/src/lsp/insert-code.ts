import type { TextEdit } from 'vscode-languageserver';
import { kindOf } from '../analysis/analyse';
import { insertCode } from '../assist/insert-code';
import { ROMS } from '../models/roms';
import { offsetAt } from '../source/lines';
import { InsertCodeRequest } from './protocol';
import type { Services } from './services';
import { rangeOf } from './workspace';

export function serveInsertCode({ connection, workspace }: Services): void {
  connection.onRequest(InsertCodeRequest, ({ uri, selections, code, rom }): TextEdit[] => {
    const path = workspace.pathOf(uri);
    const file = path === undefined ? undefined : workspace.files.read(path);
    if (!file) return [];
    const language = kindOf(file.path) === 'script' ? 'script' : 'c';
    const edits = selections.flatMap(({ start, end }) => insertCode({ file, start: offsetAt(file, start), end: offsetAt(file, end) }, code, ROMS[rom], language) ?? []);
    // Two cursors in one character constant give the same edit, and an editor refuses edits that overlap.
    const distinct = new Map(edits.map((edit) => [edit.span.start, edit]));
    return [...distinct.values()].map(({ span, text }) => ({ range: rangeOf(span), newText: text }));
  });
}
