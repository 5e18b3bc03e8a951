import type { Token } from '../preprocess/token';
import { type Cursor, UNREADABLE } from './cursor';
import { parseParameters } from './declarators';
import { deferBody } from './functions';
import { ASSIGNMENTS, BINARY_PRECEDENCE } from './operators';
import { parseBody } from './statements';
import type { Expression, ExpressionOf, FunctionTypeNode, ListItem, TypeNode } from './tree';
import { isBracketedType, isTypeKeyword, parseNamedType, parseQualifiedName, parseSpecifiers, parseTypeName, scanName } from './types';

const PREFIXES: ReadonlySet<string> = new Set(['+', '-', '!', '~', '*', '&']);
const CASTS: ReadonlySet<string> = new Set(['static_cast', 'reinterpret_cast', 'const_cast', 'dynamic_cast']);

export function parseExpression(cursor: Cursor): Expression {
  let left = parseAssignment(cursor);
  while (cursor.accept(',')) {
    const right = parseAssignment(cursor);
    left = { kind: 'binary', operator: ',', left, right, span: cursor.join(left.span, right.span) };
  }
  return left;
}

export function parseAssignment(cursor: Cursor): Expression {
  if (cursor.text() === '{') return cursor.nested(parseList);
  const left = parseConditional(cursor);
  if (!ASSIGNMENTS.has(cursor.text())) return left;
  const operator = cursor.next().text;
  return { kind: 'assign', operator, left, right: cursor.nested(parseAssignment), span: cursor.spanFrom(left.span) };
}

export function parseConditional(cursor: Cursor): Expression {
  const test = parseBinary(cursor, 1);
  if (!cursor.accept('?')) return test;
  const whenTrue = cursor.text() === ':' ? test : cursor.nested(parseExpression);
  cursor.expect(':');
  return { kind: 'conditional', test, whenTrue, whenFalse: cursor.nested(parseAssignment), span: cursor.spanFrom(test.span) };
}

export function parseBinary(cursor: Cursor, least: number): Expression {
  const first = cursor.peek();
  let left = parseUnary(cursor);
  for (;;) {
    const precedence = BINARY_PRECEDENCE.get(cursor.text()) ?? 0;
    if (precedence < least) return left;
    const operator = cursor.next().text;
    left = { kind: 'binary', operator, left, right: parseBinary(cursor, precedence + 1), span: cursor.spanFrom(first) };
  }
}

export function parseUnary(cursor: Cursor): Expression {
  const first = cursor.peek();
  const { text } = first;
  if (PREFIXES.has(text) || text === '++' || text === '--') {
    cursor.at++;
    const operand = cursor.nested(parseUnary);
    const span = cursor.spanFrom(first);
    if (text.length === 1) return { kind: 'unary', operator: text, operand, span };
    return { kind: 'step', by: text === '++' ? 1 : -1, isPrefix: true, operand, span };
  }
  if (text === '(' && isBracketedType(cursor)) {
    const type = parseBracketedType(cursor);
    if (cursor.text() === '{') return parsePostfix(cursor, first, { kind: 'cast', type, operand: parseList(cursor), span: cursor.spanFrom(first) });
    return { kind: 'cast', type, operand: cursor.nested(parseUnary), span: cursor.spanFrom(first) };
  }
  if (cursor.accept('sizeof')) {
    const type: TypeNode = cursor.text() === '(' && isBracketedType(cursor) ? parseBracketedType(cursor) : { kind: 'typeof', of: cursor.nested(parseUnary) };
    return { kind: 'sizeof', type, span: cursor.spanFrom(first) };
  }
  if (cursor.dialect.isCpp && cursor.accept('new')) return parseNew(cursor, first);
  if (cursor.dialect.isCpp && cursor.accept('delete')) {
    if (cursor.text() === '[') cursor.skipBrackets();
    return { kind: 'unary', operator: 'delete', operand: cursor.nested(parseUnary), span: cursor.spanFrom(first) };
  }
  return parsePostfix(cursor, first, parsePrimary(cursor));
}

function parseBracketedType(cursor: Cursor): TypeNode {
  cursor.expect('(');
  const type = cursor.nested(parseTypeName);
  cursor.expect(')');
  return type;
}

function parseSimpleType(cursor: Cursor): TypeNode {
  const type = isTypeKeyword(cursor, cursor.text()) ? parseSpecifiers(cursor).type : parseNamedType(cursor);
  if (!type) throw UNREADABLE;
  return type;
}

function parseNew(cursor: Cursor, first: Token): Expression {
  let type = parseSimpleType(cursor);
  while (cursor.accept('*')) type = { kind: 'pointer', to: type };
  if (cursor.accept('[')) {
    type = { kind: 'array', of: type, length: cursor.nested(parseExpression) };
    cursor.expect(']');
  }
  const value = cursor.text() === '(' || cursor.text() === '{' ? parseList(cursor) : undefined;
  return { kind: 'new', type, value, span: cursor.spanFrom(first) };
}

function parsePostfix(cursor: Cursor, first: Token, primary: Expression): Expression {
  for (let base = primary; ; ) {
    const { kind, text } = cursor.peek();
    if (text === '(') {
      base = { kind: 'call', callee: base, values: parseArguments(cursor), span: cursor.spanFrom(first) };
    } else if (cursor.accept('[')) {
      const index = cursor.nested(parseExpression);
      cursor.expect(']');
      base = { kind: 'index', base, index, span: cursor.spanFrom(first) };
    } else if (cursor.accept('.') || cursor.accept('->')) {
      const name = cursor.peek().kind === 'number' ? cursor.next().text : parseQualifiedName(cursor);
      base = { kind: 'member', base, name, isArrow: text === '->', span: cursor.spanFrom(first) };
    } else if (kind === 'number' && text.startsWith('.')) {
      // CodeVision and CCS name a bit as `PORTB.3`.
      base = { kind: 'member', base, name: cursor.next().text.slice(1), isArrow: false, span: cursor.spanFrom(first) };
    } else if (cursor.accept('++') || cursor.accept('--')) {
      base = { kind: 'step', by: text === '++' ? 1 : -1, isPrefix: false, operand: base, span: cursor.spanFrom(first) };
    } else {
      return base;
    }
  }
}

export function parseArguments(cursor: Cursor): Expression[] {
  const values: Expression[] = [];
  cursor.expect('(');
  while (!cursor.accept(')')) {
    values.push(cursor.nested(parseAssignment));
    if (cursor.text() !== ')') cursor.expect(',');
  }
  return values;
}

export function parseList(cursor: Cursor): ExpressionOf<'list'> {
  const first = cursor.peek();
  if (first.text === '(') {
    return { kind: 'list', items: parseArguments(cursor).map((value) => ({ designators: [], value })), isBraced: false, span: cursor.spanFrom(first) };
  }
  const items: ListItem[] = [];
  cursor.expect('{');
  while (!cursor.accept('}')) {
    items.push({ designators: parseDesignators(cursor), value: parseAssignment(cursor) });
    if (cursor.text() !== '}') cursor.expect(',');
  }
  return { kind: 'list', items, isBraced: true, span: cursor.spanFrom(first) };
}

function parseDesignators(cursor: Cursor): (string | Expression)[] {
  const designators: (string | Expression)[] = [];
  // gcc's old form, `name: value`.
  if (cursor.isName() && cursor.text(1) === ':') {
    designators.push(cursor.name());
    cursor.at++;
  }
  for (;;) {
    if (cursor.accept('.')) {
      designators.push(cursor.name());
    } else if (cursor.text() === '[' && cursor.text(cursor.closerOf() + 1) !== '(' && cursor.accept('[')) {
      const left = parseConditional(cursor);
      designators.push(cursor.accept('...') ? { kind: 'binary', operator: '...', left, right: parseConditional(cursor), span: left.span } : left);
      cursor.expect(']');
    } else {
      if (designators.length > 0) cursor.accept('=');
      return designators;
    }
  }
}

function parsePrimary(cursor: Cursor): Expression {
  const first = cursor.peek();
  if (first.kind === 'number' || first.kind === 'character') return { kind: first.kind, text: cursor.next().text, spelling: first.spelling, span: first };
  if (first.kind === 'string') {
    const tokens: Token[] = [];
    while (cursor.peek().kind === 'string') tokens.push(cursor.next());
    return { kind: 'string', tokens, span: cursor.spanFrom(first) };
  }
  if (cursor.accept('(')) {
    const inner: Expression = cursor.text() === '{' ? { kind: 'statements', body: cursor.nested(parseBody).body, span: first } : cursor.nested(parseExpression);
    cursor.expect(')');
    return inner;
  }
  if (first.text === 'va_arg' && cursor.text(1) === '(') {
    cursor.at += 2;
    const list = cursor.nested(parseAssignment);
    cursor.expect(',');
    const type = parseTypeName(cursor);
    cursor.expect(')');
    return { kind: 'va-arg', list, type, span: cursor.spanFrom(first) };
  }
  return (cursor.dialect.isCpp ? parseCppPrimary(cursor, first) : undefined) ?? { kind: 'name', name: parseQualifiedName(cursor), span: cursor.spanFrom(first) };
}

function parseCppPrimary(cursor: Cursor, first: Token): Expression | undefined {
  if (first.text === '[') return parseLambda(cursor, first);
  let type: TypeNode;
  if (CASTS.has(first.text)) {
    cursor.at += 2;
    type = parseTypeName(cursor);
    cursor.expect('>');
  } else {
    const { end, last } = scanName(cursor);
    if (!['(', '{'].includes(cursor.text(end))) return undefined;
    if (!isTypeKeyword(cursor, first.text) && !cursor.isType(last)) {
      if (cursor.text(end - 1) !== '>' || cursor.hidden.has(last) || cursor.text(end) !== '(') return undefined;
      return { ...parseNamedType(cursor), kind: 'name', span: first };
    }
    type = parseSimpleType(cursor);
  }
  return { kind: 'cast', type, operand: parseList(cursor), span: cursor.spanFrom(first) };
}

function parseLambda(cursor: Cursor, first: Token): Expression {
  const captures = cursor.text(1) !== ']';
  const auto: TypeNode = { kind: 'named', name: 'auto' };
  cursor.skipBrackets();
  let type: FunctionTypeNode = cursor.text() === '(' ? parseParameters(cursor, auto) : { kind: 'function', returns: auto, parameters: [], variadic: false };
  cursor.accept('mutable');
  if (cursor.accept('->')) type = { ...type, returns: parseTypeName(cursor) };
  if (cursor.text() !== '{') throw UNREADABLE;
  const body = deferBody(cursor, type);
  const flags = { isStatic: true, isVirtual: false, isInterrupt: false, isConstexpr: false, isFriend: false, templateParameters: [], initialisers: [] };
  return { kind: 'lambda', definition: { kind: 'function', name: 'lambda', type, body, span: first, ...flags }, captures, span: cursor.spanFrom(first) };
}
