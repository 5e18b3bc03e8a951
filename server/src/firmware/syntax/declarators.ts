import type { Cursor } from './cursor';
import { parseAssignment } from './expressions';
import type { FunctionTypeNode, Parameter, TypeNode } from './tree';
import { INT, isModifier, isTypeKeyword, parseQualifiedName, parseSpecifiers, QUALIFIERS, scanName, skipAttributes, startsDeclaration } from './types';

export interface Declarator {
  readonly name: string | undefined;
  /** Index of the name's last token. */
  readonly nameAt: number;
  readonly type: TypeNode;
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
  if (/^__\w+$/.test(cursor.text()) && cursor.text(1) === '(') {
    // A macro from a missing header that places a function: `__in_ram(name)(void)` or `__section("x") name(void)`.
    const close = cursor.closerOf(1);
    if (close === 3 && cursor.isName(2) && cursor.text(4) === '(') {
      const nameAt = cursor.at + 2;
      cursor.at += 4;
      return { name: cursor.tokens[nameAt].text, nameAt, type: parseSuffixes(cursor, type, false) };
    }
    if (cursor.peek(2).kind === 'string' && cursor.isName(close + 1)) cursor.at += close + 1;
  }
  const name = cursor.isName() || (cursor.text() === '~' && cursor.isName(1)) ? parseQualifiedName(cursor) : undefined;
  return { name, nameAt: cursor.at - 1, type: parseSuffixes(cursor, type, mayConstruct) };
}

function parseSuffixes(cursor: Cursor, base: TypeNode, mayConstruct: boolean): TypeNode {
  if (cursor.text() === '(') return mayConstruct && !holdsParameters(cursor) ? base : cursor.nested(() => parseParameters(cursor, base));
  if (cursor.text(1) === '[' || !cursor.accept('[')) return base;
  while (QUALIFIERS.has(cursor.text()) || (cursor.text() === '*' && cursor.text(1) === ']')) cursor.at++;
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
