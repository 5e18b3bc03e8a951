import type { Statement, StatementOf } from './tree';

export type BlockStatement = StatementOf<'def' | 'repeat' | 'glyph'>;

export function hasBlock(statement: Statement): statement is BlockStatement {
  return statement.kind === 'def' || statement.kind === 'repeat' || statement.kind === 'glyph';
}

/** Whether the statement ends in a closing brace of its own, rather than one of the last thing inside it. */
export function isClosed(statement: BlockStatement): boolean {
  const { file, end } = statement.span;
  const last = (statement.kind === 'glyph' ? statement.rows : statement.body.statements).at(-1);
  return file.text[end - 1] === '}' && (last?.span.end ?? 0) < end;
}

/** The statements, and those in their blocks, in the order of the text. */
export function allStatements(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => ('body' in statement ? [statement, ...allStatements(statement.body.statements)] : statement));
}
