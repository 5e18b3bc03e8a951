import { NAMED_MACRO } from '../preprocess/named-macros';
import { spell, type Token } from '../preprocess/token';
import { type Cursor, UNREADABLE } from './cursor';
import { expectSemicolon, parseDeclaration } from './declarations';
import { parseDeclarator } from './declarators';
import { parseArguments, parseConditional, parseExpression } from './expressions';
import type { Expression, Statement, StatementOf, VariableDeclaration } from './tree';
import { parseSpecifiers, startsDeclaration } from './types';

const ASSEMBLY: ReadonlySet<string> = new Set(['asm', '__asm', '__asm__', '_asm']);

/** A braced block. A statement that cannot be read costs only itself, and the last brace may be missing. */
export function parseBody(cursor: Cursor): StatementOf<'block'> {
  const first = cursor.next();
  const body: Statement[] = [];
  while (!cursor.done && !cursor.accept('}')) {
    body.push(cursor.attempt(parseStatement) ?? { kind: 'unreadable', span: cursor.recover() });
  }
  return { kind: 'block', body, span: cursor.spanFrom(first) };
}

function parseStatement(cursor: Cursor): Statement {
  const first = cursor.peek();
  if (first.text === '{') return cursor.inBlock(parseBody);
  if (cursor.accept(';')) return { kind: 'empty', span: first };
  const keyword = first.kind === 'name' ? parseKeywordStatement(cursor, first) : undefined;
  if (keyword) return keyword;
  if (cursor.isName() && cursor.text(1) === ':') {
    cursor.at += 2;
    return { kind: 'label', name: first.text, span: first };
  }
  return parseSimple(cursor);
}

function parseSimple(cursor: Cursor): Statement {
  const first = cursor.peek();
  if (startsDeclaration(cursor)) {
    return { kind: 'declarations', declarations: parseDeclaration(cursor, { kind: 'block' }), span: cursor.spanFrom(first) };
  }
  const expression = parseExpression(cursor);
  // A macro from a missing header that wraps a block, such as ATOMIC_BLOCK(...), or SDCC's __critical.
  if (cursor.text() === '{' && (expression.kind === 'call' || (expression.kind === 'name' && expression.name.startsWith('__')))) return parseBody(cursor);
  expectSemicolon(cursor);
  return { kind: 'expression', expression, span: cursor.spanFrom(first) };
}

/** The body of an `if` or a loop. Labels are statements of their own here, so they join the one they mark. */
function parseControlled(cursor: Cursor): Statement {
  const statement = cursor.attempt(parseStatement) ?? { kind: 'unreadable', span: cursor.recover() };
  if (statement.kind !== 'label' && statement.kind !== 'case') return statement;
  return { kind: 'block', body: [statement, cursor.nested(parseControlled)], span: cursor.spanFrom(statement.span) };
}

function parseTest(cursor: Cursor): Expression {
  cursor.expect('(');
  const test = parseExpression(cursor);
  cursor.expect(')');
  return test;
}

function parseKeywordStatement(cursor: Cursor, first: Token): Statement | undefined {
  const { text } = cursor.next();
  switch (text) {
    case 'if':
      return parseIf(cursor, first);
    case 'while': {
      const test = parseTest(cursor);
      return { kind: 'loop', first: undefined, test, step: undefined, body: parseControlled(cursor), testsFirst: true, span: cursor.spanFrom(first) };
    }
    case 'do': {
      const body = parseControlled(cursor);
      cursor.expect('while');
      const test = parseTest(cursor);
      expectSemicolon(cursor);
      return { kind: 'loop', first: undefined, test, step: undefined, body, testsFirst: false, span: cursor.spanFrom(first) };
    }
    case 'for':
      return cursor.inBlock(() => parseFor(cursor, first));
    case 'switch':
      return { kind: 'switch', test: parseTest(cursor), body: parseControlled(cursor), span: cursor.spanFrom(first) };
    case 'case':
    case 'default': {
      const from = text === 'case' ? parseConditional(cursor) : undefined;
      const to = cursor.accept('...') ? parseConditional(cursor) : undefined;
      cursor.expect(':');
      return { kind: 'case', from, to, span: cursor.spanFrom(first) };
    }
    case 'break':
    case 'continue':
      expectSemicolon(cursor);
      return { kind: text, span: first };
    case 'goto': {
      const name = cursor.name();
      expectSemicolon(cursor);
      return { kind: 'goto', name, span: cursor.spanFrom(first) };
    }
    case 'return': {
      const value = cursor.text() === ';' || cursor.text() === '}' ? undefined : parseExpression(cursor);
      expectSemicolon(cursor);
      return { kind: 'return', value, span: cursor.spanFrom(first) };
    }
    case NAMED_MACRO: {
      const name = cursor.next().text;
      const [values, body] = [parseArguments(cursor), parseBody(cursor)];
      cursor.expect(';');
      return { kind: 'macro', name, values, body, span: first };
    }
  }
  if (ASSEMBLY.has(text)) return parseAssembly(cursor, first);
  cursor.at--;
  return cursor.dialect.isCpp ? parseCppStatement(cursor, first) : undefined;
}

function parseCppStatement(cursor: Cursor, first: Token): Statement | undefined {
  if (first.text === 'using') return { kind: 'declarations', declarations: parseDeclaration(cursor, { kind: 'block' }), span: first };
  if (cursor.accept('throw')) {
    if (cursor.text() !== ';') parseExpression(cursor);
    expectSemicolon(cursor);
    return { kind: 'expression', expression: { kind: 'call', callee: { kind: 'name', name: 'throw', span: first }, values: [], span: first }, span: first };
  }
  if (!cursor.accept('try')) return undefined;
  const body = parseBody(cursor);
  while (cursor.accept('catch')) {
    cursor.skipBrackets();
    cursor.skipBrackets();
  }
  return body;
}

interface Condition {
  readonly declared?: Statement;
  readonly test: Expression;
}

/** C++ also has `if (int x = f())` and `if (int x = f(); x > 0)`. */
function parseCondition(cursor: Cursor): Condition {
  const declaring = cursor.dialect.isCpp ? cursor.attempt(parseDeclaringCondition) : undefined;
  return declaring ?? { test: parseTest(cursor) };
}

function parseDeclaringCondition(cursor: Cursor): Condition | undefined {
  const start = cursor.at;
  cursor.expect('(');
  if (!startsDeclaration(cursor)) return void (cursor.at = start);
  const variable = parseVariableBefore(cursor, '=');
  const { name, span } = variable;
  const declared: Statement = { kind: 'declarations', declarations: [{ ...variable, value: parseExpression(cursor) }], span };
  const test: Expression = cursor.accept(';') ? parseExpression(cursor) : { kind: 'name', name, span };
  cursor.expect(')');
  return { declared, test };
}

function parseIf(cursor: Cursor, first: Token): Statement {
  // A long `else if` chain is read in a loop: it is not nesting to the person who wrote it.
  const arms: (Condition & { start: Token; then: Statement })[] = [];
  let otherwise: Statement | undefined;
  for (let start = first; ; start = cursor.next()) {
    cursor.accept('constexpr');
    const { declared, test } = parseCondition(cursor);
    arms.push({ start, declared, test, then: parseControlled(cursor) });
    if (!cursor.accept('else')) break;
    if (cursor.text() === 'if') continue;
    otherwise = parseControlled(cursor);
    break;
  }
  for (const { start, declared, test, then } of arms.reverse()) {
    otherwise = { kind: 'if', test, then, otherwise, span: cursor.spanFrom(start) };
    if (declared) otherwise = { kind: 'block', body: [declared, otherwise], span: otherwise.span };
  }
  if (!otherwise) throw UNREADABLE;
  return otherwise;
}

function parseFor(cursor: Cursor, start: Token): Statement {
  cursor.expect('(');
  const variable = cursor.dialect.isCpp && startsDeclaration(cursor) ? cursor.attempt(() => parseVariableBefore(cursor, ':')) : undefined;
  if (variable) {
    const range = parseExpression(cursor);
    cursor.expect(')');
    return { kind: 'for-each', variable, range, body: parseControlled(cursor), span: cursor.spanFrom(start) };
  }
  const first = cursor.accept(';') ? undefined : parseSimple(cursor);
  const test = cursor.text() === ';' ? undefined : parseExpression(cursor);
  cursor.expect(';');
  const step = cursor.text() === ')' ? undefined : parseExpression(cursor);
  cursor.expect(')');
  return { kind: 'loop', first, test, step, body: parseControlled(cursor), testsFirst: true, span: cursor.spanFrom(start) };
}

function parseVariableBefore(cursor: Cursor, separator: string): VariableDeclaration {
  const base = parseSpecifiers(cursor).type;
  if (!base) throw UNREADABLE;
  const { name = '', nameAt, type } = parseDeclarator(cursor, base);
  cursor.expect(separator);
  return { kind: 'variable', name, type, storage: undefined, isConst: false, value: undefined, bits: undefined, address: undefined, span: cursor.tokens[nameAt] };
}

function parseAssembly(cursor: Cursor, first: Token): Statement {
  while (cursor.text().includes('volatile')) cursor.at++;
  const from = cursor.at;
  if (cursor.text() === '(' || cursor.text() === '{') {
    cursor.skipBrackets();
  } else {
    // SDCC's `__asm ... __endasm;`, or mikroC's `asm nop;`.
    const isLast = (text: string): boolean => (first.text === 'asm' ? text === ';' : text.endsWith('endasm'));
    while (!isLast(cursor.next().text));
  }
  const text = spell(cursor.tokens.slice(from, cursor.at));
  cursor.accept(';');
  return { kind: 'assembly', text, span: cursor.spanFrom(first) };
}
