import { type Cursor, UNREADABLE } from './cursor';
import { parseMembers } from './declarations';
import { parseAssignment, parseBinary, parseConditional, parseExpression } from './expressions';
import { BINARY_PRECEDENCE } from './operators';
import type { EnumNode, Expression, FunctionTypeNode, Parameter, RecordNode, TypeNode } from './tree';

export interface Specifiers {
  type: TypeNode | undefined;
  readonly words: Set<string>;
  address: Expression | undefined;
}

export interface Declarator {
  readonly name: string | undefined;
  /** Index of the name's last token. */
  readonly nameAt: number;
  readonly type: TypeNode;
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));
const PRIMITIVES = words('void char short int long float double signed unsigned _Bool');
const QUALIFIERS = words(
  'const volatile static extern inline register typedef restrict __restrict __restrict__ __inline __inline__ __volatile__ __extension__ _Noreturn',
);
const CPP_QUALIFIERS = words('constexpr virtual explicit friend mutable typename');
const TAGS = words('struct union enum');
const WITH_ARGUMENTS = words('__attribute__ __attribute __declspec alignas _Alignas __interrupt __section _Pragma __using');
const TYPEOF = words('typeof __typeof__ __typeof decltype');
const ACCESS = words('public protected private virtual');
const SHIFT_PRECEDENCE = BINARY_PRECEDENCE.get('<<') ?? 0;

export const INT: TypeNode = { kind: 'named', name: 'int' };

function isQualifier(cursor: Cursor, text: string): boolean {
  return QUALIFIERS.has(text) || (cursor.dialect.isCpp && CPP_QUALIFIERS.has(text));
}

export function isTypeKeyword(cursor: Cursor, text: string): boolean {
  if (PRIMITIVES.has(text) || TAGS.has(text) || TYPEOF.has(text) || isQualifier(cursor, text)) return true;
  return text === 'auto' || (cursor.dialect.isCpp && text === 'class');
}

/** How far ahead a name like `a::b<int>` ends, and its last part. */
export function scanName(cursor: Cursor, ahead = 0): { end: number; last: string } {
  let end = ahead + Number(cursor.text(ahead) === '::');
  while (cursor.text(end + 1) === '::' && cursor.isName(end + 2)) end += 2;
  const last = cursor.text(end++);
  if (!cursor.dialect.isCpp || cursor.text(end) !== '<') return { end, last };
  for (let at = end, open = 0; at < end + 40; at++) {
    const { kind, text } = cursor.peek(at);
    open += text === '<' ? 1 : text === '>' ? -1 : text === '>>' ? -2 : 0;
    if (open <= 0) return { end: at + 1, last };
    if (kind === 'punctuator' && !['<', '>', ',', '::', '*', '(', ')'].includes(text)) break;
  }
  return { end, last };
}

/** Whether a declaration starts here. A name from a missing header is taken as a type by what follows it. */
export function startsDeclaration(cursor: Cursor): boolean {
  if (isTypeKeyword(cursor, cursor.text())) return cursor.text(1) !== '(' || cursor.text(2) === '*' || TYPEOF.has(cursor.text());
  if (!cursor.isName() || (cursor.dialect.isCpp && ['new', 'delete', 'throw'].includes(cursor.text()))) return false;
  const { end, last } = scanName(cursor);
  if (cursor.isName(end)) return cursor.isType(last) || !cursor.peek(end).startsLine;
  let after = end;
  while (['*', '&', 'const'].includes(cursor.text(after))) after++;
  if (cursor.isType(last)) return after > end || (cursor.text(end) === '(' && cursor.text(end + 1) === '*' && cursor.text(end + 4) === '(');
  if (after === end || cursor.hidden.has(last) || !cursor.isName(after)) return false;
  return ['=', ';', ',', '[', ':'].includes(cursor.text(after + 1));
}

/** Whether a type name fills the parentheses that open here. */
export function isBracketedType(cursor: Cursor): boolean {
  if (isTypeKeyword(cursor, cursor.text(1))) return cursor.text(2) !== '(' || cursor.text(3) === '*' || TYPEOF.has(cursor.text(1));
  if (!cursor.isName(1)) return false;
  const { end, last } = scanName(cursor, 1);
  let close = end;
  while (['*', '&', 'const', 'volatile'].includes(cursor.text(close))) close++;
  if (cursor.isType(last)) return cursor.text(close) === ')' || cursor.text(close) === '[' || cursor.isName(close);
  if (cursor.text(close) !== ')' || cursor.hidden.has(last)) return isTypeKeyword(cursor, cursor.text(end));
  const after = cursor.peek(close + 1);
  return close > end || after.kind !== 'punctuator' || ['~', '!', '{'].includes(after.text) || /(_t|TypeDef)$/.test(last);
}

export function parseQualifiedName(cursor: Cursor): string {
  let name = cursor.accept('::') ? '::' : '';
  for (;;) {
    name += cursor.accept('~') ? `~${cursor.name()}` : cursor.name();
    if (cursor.dialect.isCpp && /(^|:)operator$/.test(name)) {
      do name += cursor.next().text;
      while (cursor.text() !== '(');
    }
    if (!cursor.accept('::')) return name;
    name += '::';
  }
}

export function skipAttributes(cursor: Cursor, specifiers?: Specifiers): void {
  for (;;) {
    const text = cursor.text();
    if (text === '[' && cursor.text(1) === '[') {
      cursor.skipBrackets();
    } else if (text === '__at' && specifiers) {
      cursor.at++;
      specifiers.address = parseConditional(cursor);
    } else if (WITH_ARGUMENTS.has(text)) {
      specifiers?.words.add(text);
      cursor.at++;
      if (cursor.text() === '(') cursor.skipBrackets();
    } else {
      return;
    }
  }
}

export function parseSpecifiers(cursor: Cursor, className?: string): Specifiers {
  const specifiers: Specifiers = { type: undefined, words: new Set(), address: undefined };
  const primitives: string[] = [];
  for (skipAttributes(cursor, specifiers); cursor.isName() || cursor.text() === '::'; skipAttributes(cursor, specifiers)) {
    const text = cursor.text();
    const hasType = specifiers.type !== undefined || primitives.length > 0;
    if (isQualifier(cursor, text)) specifiers.words.add(cursor.next().text);
    else if (PRIMITIVES.has(text)) primitives.push(cursor.next().text);
    else if (isModifier(cursor, hasType)) specifiers.words.add(cursor.next().text);
    // CCS spells its sized types `unsigned int16`.
    else if (hasType && !(/^(un)?signed$/.test(primitives.join()) && /^int\d+$/.test(text) && cursor.isType(text))) break;
    else if (hasType) specifiers.type = { kind: 'named', name: `${primitives.pop()} ${cursor.next().text}` };
    else if (text === 'enum') specifiers.type = parseEnum(cursor);
    else if (TAGS.has(text) || (cursor.dialect.isCpp && text === 'class')) specifiers.type = parseRecord(cursor);
    else if (TYPEOF.has(text)) specifiers.type = parseTypeof(cursor);
    else if (namesFunction(cursor, className)) break;
    else specifiers.type = parseNamedType(cursor);
  }
  if (primitives.length > 0) specifiers.type = { kind: 'named', name: primitiveName(primitives) };
  return specifiers;
}

/**
 * A dialect's word or a macro from a missing header, such as `code`, `interrupt` or `IRAM_ATTR`. Its place
 * gives it away, so `code` and `data` stay ordinary names wherever they are used as such.
 */
function isModifier(cursor: Cursor, hasType: boolean): boolean {
  const [text, next] = [cursor.text(), cursor.text(1)];
  if (isTypeKeyword(cursor, text) && text !== 'auto') return false;
  if (hasType) {
    if (/^int\d+$/.test(text) || text === 'operator' || WITH_ARGUMENTS.has(next) || next === '__at') return false;
    const trailingMacro = /^(__\w+|[A-Z_]+|at|absolute|asm)$/.test(next) && !/^(__\w+|[A-Z_]+|[xip]?data|code)$/.test(text);
    return next === '*' || (cursor.isName(1) && (!trailingMacro || (cursor.text(2) === '(' && !next.includes('asm'))));
  }
  if (cursor.isType(text) || next === 'const' || next === 'volatile') return false;
  return isTypeKeyword(cursor, next) || (cursor.isType(next) && (cursor.isName(2) || cursor.text(2) === '*'));
}

/** A constructor, a destructor, an operator, or an old-style function with no return type. */
function namesFunction(cursor: Cursor, className: string | undefined): boolean {
  const { end, last } = scanName(cursor);
  if (cursor.text(end) === '::' || (cursor.dialect.isCpp && last === 'operator')) return true;
  if (cursor.text(end) !== '(' || cursor.text(end + 1) === '*') return false;
  return end > 1 || last === className || !cursor.isType(last);
}

function primitiveName(given: readonly string[]): string {
  const longs = given.filter((word) => word === 'long').length;
  const base = ['void', '_Bool', 'float', 'double', 'char', 'short'].find((word) => given.includes(word));
  const name = base ?? ['int', 'long', 'long long'][Math.min(longs, 2)];
  if (given.includes('unsigned')) return `unsigned ${name}`;
  return given.includes('signed') ? `signed ${name}` : name;
}

export function parseNamedType(cursor: Cursor): TypeNode {
  const name = parseQualifiedName(cursor);
  if (!cursor.dialect.isCpp || cursor.text() !== '<') return { kind: 'named', name };
  const end = cursor.at - 1 + scanName(cursor, -1).end;
  const typeArguments: (TypeNode | Expression)[] = [];
  do {
    cursor.at++;
    const isType = isTypeKeyword(cursor, cursor.text()) || cursor.isType(scanName(cursor).last);
    typeArguments.push(isType ? cursor.nested(parseTypeName) : parseBinary(cursor, SHIFT_PRECEDENCE + 1));
  } while (cursor.at < end && cursor.text() === ',');
  // Two lists that close with one `>>` both end there.
  cursor.at = Math.max(cursor.at, end);
  return { kind: 'named', name, typeArguments };
}

function parseTypeof(cursor: Cursor): TypeNode {
  cursor.at++;
  const isType = isBracketedType(cursor);
  cursor.expect('(');
  const type: TypeNode = isType ? cursor.nested(parseTypeName) : { kind: 'typeof', of: parseExpression(cursor) };
  cursor.expect(')');
  return type;
}

function parseTag(cursor: Cursor): string | undefined {
  skipAttributes(cursor);
  const tag = cursor.isName() ? parseQualifiedName(cursor) : undefined;
  if (tag !== undefined && cursor.dialect.isCpp) cursor.typeNames.add(tag);
  return tag;
}

function parseRecord(cursor: Cursor): RecordNode {
  const keyword = cursor.next();
  const tag = parseTag(cursor);
  const bases: TypeNode[] = [];
  cursor.accept('final');
  if (cursor.dialect.isCpp && cursor.accept(':')) {
    do {
      while (ACCESS.has(cursor.text())) cursor.at++;
      bases.push(parseNamedType(cursor));
    } while (cursor.accept(','));
  }
  const members = cursor.accept('{') ? cursor.nested(() => parseMembers(cursor, tag)) : undefined;
  return { kind: 'record', tag, isUnion: keyword.text === 'union', bases, members, span: keyword };
}

function parseEnum(cursor: Cursor): EnumNode {
  cursor.at++;
  const isScoped = cursor.accept('class') || cursor.accept('struct');
  const tag = parseTag(cursor);
  const underlying = cursor.accept(':') ? parseSpecifiers(cursor).type : undefined;
  if (!cursor.accept('{')) return { kind: 'enum', tag, isScoped, underlying, members: undefined };
  const members: { name: string; value: Expression | undefined }[] = [];
  while (!cursor.accept('}')) {
    members.push({ name: cursor.name(), value: cursor.accept('=') ? parseConditional(cursor) : undefined });
    if (cursor.text() !== '}') cursor.expect(',');
  }
  return { kind: 'enum', tag, isScoped, underlying, members };
}

export function parseTypeName(cursor: Cursor): TypeNode {
  const { type } = parseSpecifiers(cursor);
  if (!type) throw UNREADABLE;
  return parseDeclarator(cursor, type).type;
}

/** With `mayConstruct`, parentheses after the name can hold a constructor's arguments; those are left unread. */
export function parseDeclarator(cursor: Cursor, base: TypeNode, mayConstruct = false): Declarator {
  let type = base;
  while (['*', '&', '&&'].includes(cursor.text())) {
    type = { kind: cursor.next().text === '*' ? 'pointer' : 'reference', to: type };
    while (QUALIFIERS.has(cursor.text()) || (cursor.isName() && isModifier(cursor, true))) cursor.at++;
    skipAttributes(cursor);
  }
  if (cursor.text() === '(' && (['*', '&'].includes(cursor.text(1)) || (cursor.isName(1) && cursor.text(2) === '*' && cursor.text(4) === ')' && cursor.text(5) === '('))) {
    // The suffixes after the parentheses bind first.
    const inside = cursor.at + (cursor.isName(1) ? 2 : 1);
    cursor.skipBrackets();
    const outer = parseSuffixes(cursor, type, false);
    const end = cursor.at;
    cursor.at = inside;
    const declarator = cursor.nested(() => parseDeclarator(cursor, outer));
    cursor.at = end;
    return declarator;
  }
  const name = cursor.isName() || (cursor.text() === '~' && cursor.isName(1)) ? parseQualifiedName(cursor) : undefined;
  return { name, nameAt: cursor.at - 1, type: parseSuffixes(cursor, type, mayConstruct) };
}

function parseSuffixes(cursor: Cursor, base: TypeNode, mayConstruct: boolean): TypeNode {
  if (cursor.text() === '(') return mayConstruct && !holdsParameters(cursor) ? base : cursor.nested(() => parseParameters(cursor, base));
  if (cursor.text(1) === '[' || !cursor.accept('[')) return base;
  const length = cursor.text() === ']' ? undefined : parseAssignment(cursor);
  cursor.expect(']');
  return { kind: 'array', length, of: cursor.nested(() => parseSuffixes(cursor, base, false)) };
}

function holdsParameters(cursor: Cursor): boolean {
  if (cursor.text(1) === ')' || ['{', ':', 'const'].includes(cursor.text(cursor.closerOf() + 1))) return true;
  cursor.at++;
  const { end, last } = scanName(cursor);
  const isParameter = startsDeclaration(cursor) || (cursor.isType(last) && cursor.text(end) !== '(') || /^[*&]$/.test(cursor.text(end));
  const isProduct = !cursor.isType(last) && !isTypeKeyword(cursor, last) && cursor.peek(end + 1).kind === 'number';
  cursor.at--;
  return isParameter && !isProduct;
}

export function parseParameters(cursor: Cursor, returns: TypeNode): FunctionTypeNode {
  const parameters: Parameter[] = [];
  let variadic = false;
  cursor.expect('(');
  if (cursor.text() === 'void' && cursor.text(1) === ')') cursor.at++;
  while (!cursor.accept(')')) {
    if (cursor.accept('...')) {
      variadic = true;
      continue;
    }
    const { name, type } = parseDeclarator(cursor, parseSpecifiers(cursor).type ?? INT);
    skipAttributes(cursor);
    parameters.push({ name, type, fallback: cursor.accept('=') ? parseAssignment(cursor) : undefined });
    if (cursor.text() !== ')') cursor.expect(',');
  }
  return { kind: 'function', returns, parameters, variadic };
}
