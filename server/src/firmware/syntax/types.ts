import { type Cursor, UNREADABLE } from './cursor';
import { parseDeclarator } from './declarators';
import { parseBinary, parseConditional, parseExpression } from './expressions';
import { BINARY_PRECEDENCE } from './operators';
import { parseEnum, parseRecord } from './records';
import type { Expression, TemplateArgument, TypeNode } from './tree';

export interface Specifiers {
  type: TypeNode | undefined;
  readonly words: Set<string>;
  address: Expression | undefined;
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));
const PRIMITIVES = words('void char short int long float double signed unsigned _Bool');
export const QUALIFIERS = words(
  'const volatile static extern inline register typedef restrict __restrict __restrict__ __inline __inline__ __volatile__ __extension__ _Noreturn',
);
const CPP_QUALIFIERS = words('constexpr virtual explicit friend mutable typename');
const TAGS = words('struct union enum');
const WITH_ARGUMENTS = words('__attribute__ __attribute __declspec alignas _Alignas __interrupt __section _Pragma __using __packed __PACKED');
const TYPEOF = words('typeof __typeof__ __typeof decltype');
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
      do name += cursor.isName() ? ` ${cursor.next().text}` : cursor.next().text;
      while (cursor.text() !== '(');
    }
    // The arguments in `Ring<T>::push` only repeat the template's own parameters.
    const after = cursor.text() === '<' && cursor.isType(cursor.text(-1)) ? scanName(cursor, -1).end : 0;
    if (cursor.text(after) === '::') cursor.at += after;
    if (!cursor.accept('::')) return name;
    name += '::';
  }
}

export function skipAttributes(cursor: Cursor, specifiers?: Specifiers): void {
  for (;;) {
    const text = cursor.text();
    if (text === '[' && cursor.text(1) === '[') {
      cursor.skipBrackets();
    } else if (text === 'interrupt' && cursor.text(1) === '[' && cursor.text(cursor.closerOf(1) + 1) === 'void') {
      // CodeVision names the vector in brackets.
      specifiers?.words.add(text);
      cursor.at++;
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
    else if (namesFunction(cursor, className) || omitsInt(cursor, specifiers)) break;
    else specifiers.type = parseNamedType(cursor);
  }
  if (primitives.length > 0) specifiers.type = { kind: 'named', name: primitiveName(primitives) };
  return specifiers;
}

/**
 * A dialect's word or a macro from a missing header, such as `code`, `interrupt` or `IRAM_ATTR`. Its place
 * gives it away, so `code` and `data` stay ordinary names wherever they are used as such.
 */
export function isModifier(cursor: Cursor, hasType: boolean): boolean {
  const [text, next] = [cursor.text(), cursor.text(1)];
  if ((isTypeKeyword(cursor, text) && text !== 'auto') || text === 'operator') return false;
  if (hasType) {
    if (/^int\d+$/.test(text) || WITH_ARGUMENTS.has(next) || next === '__at') return false;
    const trailingMacro = /^(__\w+|[A-Z_]+|at|_at_|absolute|asm)$/.test(next) && !/^(__\w+|[A-Z_]+|[xip]?data|code)$/.test(text);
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

/** Old C lets a qualifier stand for the type, as in `static count = 3;`. */
function omitsInt(cursor: Cursor, { words: given }: Specifiers): boolean {
  if (cursor.dialect.isCpp || given.size === 0 || given.has('typedef') || cursor.isType(cursor.text())) return false;
  // In a prototype, `const handle,` is a parameter with no name.
  return ['=', ';', '['].includes(cursor.text(1)) || (cursor.text(1) === ',' && !given.has('const'));
}

function primitiveName(given: readonly string[]): string {
  const longs = given.filter((word) => word === 'long').length;
  // XC8's `short long` has 24 bits, which a long holds.
  const base = ['void', '_Bool', 'float', 'double', 'char', ...(longs > 0 ? [] : ['short'])].find((word) => given.includes(word));
  const name = base ?? ['int', 'long', 'long long'][Math.min(longs, 2)];
  if (given.includes('unsigned')) return `unsigned ${name}`;
  return given.includes('signed') ? `signed ${name}` : name;
}

export function parseNamedType(cursor: Cursor): TypeNode & { kind: 'named' } {
  const name = parseQualifiedName(cursor);
  if (!cursor.dialect.isCpp || cursor.text() !== '<') return { kind: 'named', name };
  const end = cursor.at + scanName(cursor, -1).end;
  const typeArguments: TemplateArgument[] = [];
  do {
    cursor.at++;
    if (cursor.text() !== '>') typeArguments.push(parseTemplateArgument(cursor));
  } while (cursor.at < end && cursor.text() === ',');
  // Two lists that close with one `>>` both end there.
  cursor.at = Math.max(cursor.at, end);
  return { kind: 'named', name, typeArguments };
}

export function parseTemplateArgument(cursor: Cursor): TemplateArgument {
  const { end, last } = scanName(cursor);
  const isPointer = cursor.text(end) === '*' && /^[>,]/.test(cursor.text(end + 1));
  if (isTypeKeyword(cursor, cursor.text()) || cursor.isType(last) || isPointer) return { type: cursor.nested(parseTypeName) };
  return { value: parseBinary(cursor, SHIFT_PRECEDENCE + 1) };
}

function parseTypeof(cursor: Cursor): TypeNode {
  cursor.at++;
  const isType = isBracketedType(cursor);
  cursor.expect('(');
  const type: TypeNode = isType ? cursor.nested(parseTypeName) : { kind: 'typeof', of: parseExpression(cursor) };
  cursor.expect(')');
  return type;
}

export function parseTypeName(cursor: Cursor): TypeNode {
  const { type } = parseSpecifiers(cursor);
  if (!type) throw UNREADABLE;
  return parseDeclarator(cursor, type).type;
}
