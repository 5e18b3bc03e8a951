import { Cursor } from './cursor';
import { parseDeclarators } from './declarations';
import type { Declarator } from './declarators';
import { parseList } from './expressions';
import { parseBody } from './statements';
import type { Expression, FunctionDeclaration, FunctionTypeNode, TemplateParameter, TypeNode } from './tree';
import { INT, parseNamedType, parseTypeName, type Specifiers, startsDeclaration } from './types';

/** The name of a method such as `operator bool`. */
export const CONVERSION = /(^|:)operator (?!new|delete)/;

/** What follows a function's parameters. */
export function parseFunction(
  cursor: Cursor,
  { words }: Specifiers,
  { name = '', nameAt }: Declarator,
  declared: FunctionTypeNode,
  templateParameters: readonly TemplateParameter[],
): FunctionDeclaration {
  let type = cursor.dialect.isCpp ? declared : withBareParameters(cursor, declared);
  if (CONVERSION.test(name)) type = { ...type, returns: conversionType(cursor, nameAt) };
  // `const`, `override`, `interrupt 1 using 2` and the like.
  while (!cursor.done && cursor.peek().kind !== 'punctuator' && !(cursor.peek().startsLine && startsDeclaration(cursor))) {
    words.add(cursor.next().text);
    if (cursor.text() === '(') cursor.skipBrackets();
  }
  if (cursor.accept('->')) type = { ...type, returns: parseTypeName(cursor) };
  if (cursor.accept('=')) cursor.at++;
  const initialisers: { name: string; value: Expression }[] = [];
  if (cursor.accept(':')) {
    do initialisers.push({ name: parseNamedType(cursor).name, value: parseList(cursor) });
    while (cursor.accept(','));
  }
  return {
    kind: 'function',
    name,
    type,
    isStatic: words.has('static'),
    isVirtual: words.has('virtual') || words.has('override'),
    isInterrupt: words.has('interrupt') || words.has('__interrupt') || /^(ISR|SIGNAL|interrupt|\w+Handler|\w+_isr)$/.test(name),
    isConstexpr: words.has('constexpr'),
    isFriend: words.has('friend'),
    templateParameters,
    initialisers,
    body: cursor.text() === '{' ? deferBody(cursor, type) : undefined,
    span: cursor.tokens[nameAt],
  };
}

function conversionType({ tokens, dialect, typeNames }: Cursor, nameAt: number): TypeNode {
  let start = nameAt;
  while (tokens[start - 1].text !== 'operator') start--;
  return parseTypeName(new Cursor(tokens, dialect, typeNames, start, nameAt + 1));
}

/** In `f(a, b) char a; {`, in `f(a) {` and in Keil's `f(char x, y) {`, what looked like unknown types are the parameters' names. */
function withBareParameters(cursor: Cursor, type: FunctionTypeNode): FunctionTypeNode {
  if (type.parameters.length === 0 || cursor.text() === ';') return type;
  const names = type.parameters.map(({ name, type: node }) => (name === undefined && node.kind === 'named' && /^\S+$/.test(node.name) && !cursor.isType(node.name) ? node.name : ''));
  const types = names.includes('') ? undefined : parseOldStyleTypes(cursor, names);
  if (!types && cursor.text() !== '{') return type;
  return { ...type, parameters: type.parameters.map((parameter, index) => (names[index] ? { ...parameter, name: names[index], type: types?.get(names[index]) ?? INT } : parameter)) };
}

function parseOldStyleTypes(cursor: Cursor, names: readonly string[]): Map<string, TypeNode> | undefined {
  const types = new Map<string, TypeNode>();
  const { at } = cursor;
  while (startsDeclaration(cursor)) {
    for (const declaration of parseDeclarators(cursor, { kind: 'file' }, [])) {
      // It was a macro from a missing header, such as ALIGN(SIZE), in front of a declaration.
      if (declaration.kind !== 'variable' || !names.includes(declaration.name)) return void (cursor.at = at);
      types.set(declaration.name, declaration.type);
    }
  }
  return types;
}

export function deferBody(cursor: Cursor, type: FunctionTypeNode): FunctionDeclaration['body'] {
  const { tokens, dialect, typeNames, hidden, bodies, at } = cursor;
  cursor.hasDeferred = true;
  const closer = cursor.closerOf();
  const end = (cursor.at = closer < 0 ? nextDefinition(cursor) : at + closer + 1);
  let body: ReturnType<typeof parseBody> | undefined;
  return () => {
    if (body) return body;
    const inner = new Cursor(tokens, dialect, typeNames, at, end);
    for (const name of hidden) inner.hidden.add(name);
    for (const { name } of type.parameters) if (name !== undefined) inner.hidden.add(name);
    return (body = bodies ? bodies.bodyAt(inner, parseBody) : parseBody(inner));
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
