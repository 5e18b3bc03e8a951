// Blocks, loops, calls and local constants.
import { textOf } from '../../source/files';
import type { Block, Expression, Name, Statement, StatementOf } from '../tree';
import { writeAction } from './actions';
import { operandOf, wider } from './code';
import type { Context } from './context';
import { indented, lineComment, paragraphs } from './spelling';

/** The lines of a statement that runs, with the comment that ends its line. */
export function writeStatement(context: Context, statement: Statement): string[] {
  const lines = linesOf(context, statement);
  const comment = context.comments.after(statement.span.end);
  if (lines.length === 0) return comment ? [comment.trimStart()] : [];
  // The script's own comment takes a line above if the place is taken.
  return comment && / \/\/ /.test(lines[0]) ? [comment.trimStart(), ...lines] : lines.with(0, lines[0] + comment);
}

/** What stands between a block's braces. `parameters` are already declared. */
export function writeBlock(context: Context, { statements, span }: Block, parameters: readonly Name[] = []): string[] {
  const { comments, names, read } = context;
  const written = statements.map((statement) => [...comments.before(statement.span.start), ...writeStatement(context, statement)]);
  const excuse = (name: Name): string[] => (read.has(name) ? [] : [`(void)${names.of(name)};`]);
  const lines = statements.flatMap((statement, index) => [...written[index], ...(statement.kind === 'const' ? excuse(statement.name) : [])]);
  return indented(paragraphs([[...parameters.flatMap(excuse), ...lines, ...comments.before(span.end)]]));
}

function linesOf(context: Context, statement: Statement): string[] {
  switch (statement.kind) {
    case 'model':
    case 'bus':
    case 'glyph':
    case 'def':
    case 'invalid':
      return [];
    case 'expect':
      return [lineComment(`// ${textOf(statement.span)}`)];
    case 'const':
      return [localConstant(context, statement)];
    case 'call':
      return [call(context, statement)];
    case 'repeat':
      return loop(context, statement.count, () => [context.comments.after(statement.body.span.start + 1), writeBlock(context, statement.body)]);
    case 'shift':
      return statement.count ? loop(context, statement.count, () => ['', indented(writeAction(context, statement))]) : writeAction(context, statement);
    default:
      return writeAction(context, statement);
  }
}

function localConstant({ expressions, names, values }: Context, { name, value }: StatementOf<'const'>): string {
  const code = expressions.write(value);
  const [text, type] = [names.declare(name), wider(code.type, 'int32_t')];
  values.set(name, { text, type, value: code.value });
  return `const ${type} ${text} = ${code.text};`;
}

function call(context: Context, { name, values }: StatementOf<'call'>): string {
  const { bindings, calls, expressions, names, procedure } = context;
  const callee = context.declarationOf(name);
  calls.set(procedure, (calls.get(procedure) ?? new Set<Name>()).add(callee));
  const codes = values.map((value) => expressions.write(value));
  bindings.procedures.get(callee)?.parameters.forEach((parameter, index) => context.pass(parameter, codes[index]));
  return `${names.of(callee)}(${codes.map(({ text }) => text).join(', ')});`;
}

function loop({ expressions, names }: Context, count: Expression, inside: () => [comment: string, body: string[]]): string[] {
  const code = expressions.write(count);
  return names.inScope(() => {
    const counter = names.counter();
    const [comment, body] = inside();
    const type = code.type === 'double' ? 'int32_t' : code.type;
    return [`for (${type} ${counter} = 0; ${counter} < ${operandOf('<', code, 'right')}; ${counter}++) {${comment}`, ...body, '}'];
  });
}
