import { allStatements, hasBlock, isClosed } from '../../script/blocks';
import type { SourceFile } from '../../source/files';
import { lineStarts, positionAt } from '../../source/lines';
import { namesOf } from './names';

/** Lines count from 0. The first stays in view, and the last is hidden. */
export interface Fold {
  readonly kind: 'block' | 'comment';
  readonly first: number;
  last: number;
}

/** Blocks and glyphs, less the line of the closing brace, and runs of comment lines. */
export function foldsOf(file: SourceFile): Fold[] {
  const { statements, comments } = namesOf(file).script;
  const folds: Fold[] = [];
  for (const { start } of comments) {
    const { line } = positionAt(file, start);
    if (file.text.slice(lineStarts(file)[line], start).trim() !== '') continue;
    const run = folds.at(-1);
    if (run?.last === line - 1) run.last = line;
    else folds.push({ kind: 'comment', first: line, last: line });
  }
  for (const { span } of allStatements(statements).filter(hasBlock).filter(isClosed)) {
    folds.push({ kind: 'block', first: positionAt(file, span.start).line, last: positionAt(file, span.end).line - 1 });
  }
  return folds.filter(({ first, last }) => last > first).sort((a, b) => a.first - b.first);
}
