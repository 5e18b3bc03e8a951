import type { Token } from '../preprocess/token';
import { Cursor, type Dialect, UNREADABLE } from './cursor';
import { parseAssignment, parseConditional, parseList, parseUnary } from './expressions';
import { parseBody } from './statements';
import type { Declaration, Expression, FunctionDeclaration, FunctionTypeNode, TypeNode, VariableDeclaration } from './tree';
import {
  type Declarator, INT, parseDeclarator, parseQualifiedName, parseSpecifiers, parseTypeName, skipAttributes, type Specifiers, startsDeclaration,
} from './types';

/** Where a declaration stands; a member's has the name of its class, if that has one. */
type Setting = { readonly kind: 'file' | 'block' } | { readonly kind: 'member'; readonly className: string | undefined };

const ALIASES: ReadonlySet<string> = new Set(['sbit', '__sbit', 'sfr', '__sfr', 'sfr16', '__sfr16']);
const ACCESS: ReadonlySet<string> = new Set(['public', 'protected', 'private']);

/** Half-typed code costs only the declaration that it is in. */
export function parseUnit(tokens: readonly Token[], dialect: Dialect): Declaration[] {
  const cursor = new Cursor(tokens, dialect, new Set());
  const declarations: Declaration[] = [];
  while (!cursor.done) for (const declaration of parseUntilBrace(cursor, { kind: 'file' })) declarations.push(declaration);
  return declarations;
}

export function parseMembers(cursor: Cursor, className: string | undefined): Declaration[] {
  return parseUntilBrace(cursor, { kind: 'member', className });
}

function parseUntilBrace(cursor: Cursor, setting: Setting): Declaration[] {
  const declarations: Declaration[] = [];
  while (!cursor.done && !cursor.accept('}')) {
    const parsed = cursor.attempt(() => parseDeclaration(cursor, setting)) ?? [{ kind: 'unreadable', span: cursor.recover() }];
    for (const declaration of parsed) declarations.push(declaration);
  }
  return declarations;
}

export function parseDeclaration(cursor: Cursor, setting: Setting): Declaration[] {
  if (cursor.accept(';')) return [];
  if (cursor.text() === 'extern' && cursor.peek(1).kind === 'string') {
    cursor.at += 2;
    if (cursor.accept('{')) return parseUntilBrace(cursor, setting);
  }
  if (cursor.text() === 'static_assert' || cursor.text() === '_Static_assert') {
    cursor.at++;
    cursor.skipBrackets();
    return [];
  }
  return (cursor.dialect.isCpp ? parseCppOnly(cursor, setting) : undefined) ?? parseAlias(cursor) ?? parseDeclarators(cursor, setting, []);
}

function parseCppOnly(cursor: Cursor, setting: Setting): Declaration[] | undefined {
  if (ACCESS.has(cursor.text()) && cursor.text(1) === ':') {
    cursor.at += 2;
    return [];
  }
  if (cursor.accept('namespace')) {
    const name = cursor.isName() ? parseQualifiedName(cursor) : undefined;
    cursor.expect('{');
    const body = parseUntilBrace(cursor, setting);
    return name?.split('::').reduceRight((inner, part): Declaration[] => [{ kind: 'namespace', name: part, body: inner }], body) ?? body;
  }
  if (cursor.accept('using')) {
    const isNamespace = cursor.accept('namespace');
    const name = parseQualifiedName(cursor);
    if (!cursor.accept('=')) return [{ kind: 'using', name, isNamespace }];
    cursor.typeNames.add(name);
    return [{ kind: 'typedef', name, type: parseTypeName(cursor) }];
  }
  if (!cursor.accept('template')) return undefined;
  const typeParameters: string[] = [];
  while (!cursor.accept('>')) {
    const { text } = cursor.next();
    if ((text === 'typename' || text === 'class') && cursor.isName()) typeParameters.push(cursor.name());
  }
  for (const name of typeParameters) cursor.typeNames.add(name);
  return parseDeclarators(cursor, setting, typeParameters);
}

function parseAlias(cursor: Cursor): Declaration[] | undefined {
  if (!ALIASES.has(cursor.text()) || !cursor.isName(1)) return undefined;
  const isBit = cursor.next().text.endsWith('sbit');
  // mikroC writes `sfr sbit`.
  if (cursor.text() === 'sbit') return parseAlias(cursor);
  let target = cursor.accept('__at') || cursor.accept('at') ? parseUnary(cursor) : undefined;
  const span = cursor.peek();
  const name = cursor.name();
  if (cursor.accept('=') || cursor.accept('at')) target = parseConditional(cursor);
  return target ? [{ kind: 'alias', name, isBit, target, span }] : [];
}

function parseDeclarators(cursor: Cursor, setting: Setting, typeParameters: readonly string[]): Declaration[] {
  const specifiers = parseSpecifiers(cursor, setting.kind === 'member' ? setting.className : undefined);
  const base = specifiers.type ?? INT;
  const definesType = (base.kind === 'record' || base.kind === 'enum') && base.members !== undefined;
  const declarations: Declaration[] = definesType ? [{ kind: 'type', type: base }] : [];
  if (cursor.accept(';')) {
    const isAnonymousMember = setting.kind === 'member' && base.kind === 'record' && base.tag === undefined;
    return isAnonymousMember ? [parseVariable(cursor, specifiers, { name: '', nameAt: cursor.at - 1, type: base }, false)] : declarations;
  }
  do {
    const declarator = parseDeclarator(cursor, base, cursor.dialect.isCpp && setting.kind !== 'member' && specifiers.type !== undefined);
    const { name, type } = declarator;
    if (name === undefined && !(setting.kind === 'member' && cursor.text() === ':')) throw UNREADABLE;
    if (specifiers.words.has('typedef') && name !== undefined) {
      cursor.typeNames.add(name);
      cursor.hidden.delete(name);
      declarations.push({ kind: 'typedef', name, type });
      skipAttributes(cursor);
    } else if (type.kind === 'function') {
      const declaration = parseFunction(cursor, specifiers, declarator, type, typeParameters);
      if (declaration.body) return [...declarations, declaration];
      declarations.push(declaration);
    } else {
      if (specifiers.type === undefined && specifiers.words.size === 0) throw UNREADABLE;
      if (setting.kind === 'block' && name !== undefined) cursor.hidden.add(name);
      declarations.push(parseVariable(cursor, specifiers, declarator, true));
    }
  } while (cursor.accept(','));
  expectSemicolon(cursor);
  return declarations;
}

/** A semicolon not yet typed at the end of a line costs nothing. */
export function expectSemicolon(cursor: Cursor): void {
  if (!cursor.accept(';') && !cursor.peek().startsLine && cursor.text() !== '}' && !cursor.done) throw UNREADABLE;
}

function parseVariable(cursor: Cursor, specifiers: Specifiers, { name = '', nameAt, type }: Declarator, hasTail: boolean): VariableDeclaration {
  const { words } = specifiers;
  let bits: Expression | undefined;
  let value: Expression | undefined;
  if (hasTail) {
    skipAttributes(cursor, specifiers);
    if (['@', 'at', '_at_', 'absolute'].includes(cursor.text())) {
      cursor.at++;
      specifiers.address = parseConditional(cursor);
    }
    while (cursor.isName() && !cursor.peek().startsLine) {
      cursor.at++;
      if (cursor.text() === '(') cursor.skipBrackets();
    }
    if (cursor.accept(':')) bits = parseConditional(cursor);
    if (cursor.accept('=')) value = parseAssignment(cursor);
    else if (cursor.text() === '{' || cursor.text() === '(') value = parseList(cursor);
  }
  return {
    kind: 'variable',
    name,
    type,
    storage: words.has('static') ? 'static' : words.has('extern') ? 'extern' : undefined,
    isConst: (words.has('const') || words.has('constexpr')) && !words.has('volatile'),
    value,
    bits,
    address: specifiers.address,
    span: cursor.tokens[nameAt],
  };
}

function parseFunction(
  cursor: Cursor,
  { words }: Specifiers,
  { name = '', nameAt }: Declarator,
  declared: FunctionTypeNode,
  typeParameters: readonly string[],
): FunctionDeclaration {
  let type = cursor.dialect.isCpp ? declared : withOldStyleParameters(cursor, declared);
  // `const`, `override`, `interrupt 1 using 2` and the like.
  while (!cursor.done && cursor.peek().kind !== 'punctuator' && !(cursor.peek().startsLine && startsDeclaration(cursor))) {
    words.add(cursor.next().text);
    if (cursor.text() === '(') cursor.skipBrackets();
  }
  if (cursor.accept('->')) type = { ...type, returns: parseTypeName(cursor) };
  if (cursor.accept('=')) cursor.at++;
  const initialisers: { name: string; value: Expression }[] = [];
  if (cursor.accept(':')) {
    do initialisers.push({ name: parseQualifiedName(cursor), value: parseList(cursor) });
    while (cursor.accept(','));
  }
  return {
    kind: 'function',
    name,
    type,
    isStatic: words.has('static'),
    isVirtual: words.has('virtual') || words.has('override'),
    isInterrupt: words.has('interrupt') || words.has('__interrupt') || /^(ISR|SIGNAL|interrupt|\w+Handler|\w+_isr)$/.test(name),
    typeParameters,
    initialisers,
    body: cursor.text() === '{' ? deferBody(cursor, type) : undefined,
    span: cursor.tokens[nameAt],
  };
}

/** In `f(a, b) char a; {` and `f(a) {`, what looked like unknown types are the parameters' names. */
function withOldStyleParameters(cursor: Cursor, type: FunctionTypeNode): FunctionTypeNode {
  const names = type.parameters.map(({ name, type: node }) => (name === undefined && node.kind === 'named' && !cursor.isType(node.name) ? node.name : ''));
  if (names.length === 0 || names.includes('') || cursor.text() === ';') return type;
  const types = new Map<string, TypeNode>();
  while (startsDeclaration(cursor)) {
    for (const declaration of parseDeclarators(cursor, { kind: 'file' }, [])) {
      if (declaration.kind === 'variable') types.set(declaration.name, declaration.type);
    }
  }
  return { ...type, parameters: names.map((name) => ({ name, type: types.get(name) ?? INT, fallback: undefined })) };
}

export function deferBody(cursor: Cursor, type: FunctionTypeNode): FunctionDeclaration['body'] {
  const { tokens, dialect, typeNames, at } = cursor;
  const closer = cursor.closerOf();
  const end = (cursor.at = closer < 0 ? nextDefinition(cursor) : at + closer + 1);
  let body: ReturnType<typeof parseBody> | undefined;
  return () => {
    if (body) return body;
    const inner = new Cursor(tokens, dialect, typeNames, at, end);
    for (const { name } of type.parameters) if (name !== undefined) inner.hidden.add(name);
    return (body = parseBody(inner));
  };
}

/** Where a body that lacks its closing brace is taken to end: before the next line that defines a function. */
function nextDefinition(cursor: Cursor): number {
  for (let ahead = 1; cursor.at + ahead < cursor.end; ahead++) {
    if (!cursor.peek(ahead).startsLine || !cursor.isName(ahead)) continue;
    let open = ahead + 1;
    while (cursor.isName(open) || cursor.text(open) === '*' || cursor.text(open) === '::') open++;
    if (open > ahead + 1 && cursor.text(open) === '(' && cursor.text(cursor.closerOf(open) + 1) === '{') return cursor.at + ahead;
  }
  return cursor.end;
}
