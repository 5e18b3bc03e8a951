import type { SourceFile, TextEdit } from '../../../server/src/source/files';
import { sourceFile } from '../../support/memory-files';

export const BELL = `glyph bell {\n${'  ..#..\n'.repeat(8)}}\n`;

/** A script and the place in it that is marked with ‸. */
export function marked(text: string): [SourceFile, number] {
  if (!text.includes('‸')) throw new Error('The text has no cursor.');
  return [sourceFile(text.replace('‸', '')), text.indexOf('‸')];
}

/** `edits` are in the order of the text. */
export function applied(text: string, edits: readonly TextEdit[]): string {
  return edits.reduceRight((result, edit) => result.slice(0, edit.span.start) + edit.text + result.slice(edit.span.end), text);
}
