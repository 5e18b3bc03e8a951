import type { Token } from '../preprocess/token';
import { Cursor, type Dialect, UNREADABLE } from './cursor';
import { type Declarator, parseDeclarator } from './declarators';
import { parseAssignment, parseConditional, parseList, parseUnary } from './expressions';
import { parseFunction } from './functions';
import type { KeptBodies } from './kept-bodies';
import type { Declaration, Expression, TemplateParameter, VariableDeclaration } from './tree';
import { INT, parseQualifiedName, parseSpecifiers, parseTemplateArgument, parseTypeName, skipAttributes, type Specifiers } from './types';

/** Where a declaration stands; a member's has the name of its class, if that has one. */
type Setting = { readonly kind: 'file' | 'block' } | { readonly kind: 'member'; readonly className: string | undefined };

const ALIASES: ReadonlySet<string> = new Set(['sbit', '__sbit', 'sfr', '__sfr', 'sfr16', '__sfr16']);
const WITHOUT_EFFECT: ReadonlySet<string> = new Set(['static_assert', '_Static_assert', 'asm', '__asm', '__asm__']);
const ACCESS: ReadonlySet<string> = new Set(['public', 'protected', 'private']);

/** Half-typed code costs only the declaration that it is in. */
export function parseUnit(tokens: readonly Token[], dialect: Dialect, bodies?: KeptBodies): Declaration[] {
  const cursor = new Cursor(tokens, dialect, new Set());
  cursor.bodies = bodies;
  bodies?.nextVersion();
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
  if (cursor.text(1) === '(' && (WITHOUT_EFFECT.has(cursor.text()) || (setting.kind === 'file' && isFuseMacro(cursor)))) {
    cursor.at++;
    cursor.skipBrackets();
    return [];
  }
  return (cursor.dialect.isCpp ? parseCppOnly(cursor, setting) : undefined) ?? parseAlias(cursor) ?? parseDeclarators(cursor, setting, []);
}

/** Such as HI-TECH's `__CONFIG(0x3F72);`, from a header that is not read. */
function isFuseMacro(cursor: Cursor): boolean {
  return /^_+[A-Z][A-Za-z_\d]*$/.test(cursor.text()) && cursor.text(cursor.closerOf(1) + 1) === ';';
}

function parseCppOnly(cursor: Cursor, setting: Setting): Declaration[] | undefined {
  if (ACCESS.has(cursor.text()) && cursor.text(1) === ':') {
    cursor.at += 2;
    return [];
  }
  if (cursor.accept('namespace')) {
    const name = cursor.isName() ? parseQualifiedName(cursor) : undefined;
    if (cursor.accept('=')) return [{ kind: 'using', name: parseQualifiedName(cursor), isNamespace: false, alias: name }];
    cursor.expect('{');
    const body = parseUntilBrace(cursor, setting);
    return name?.split('::').reduceRight((inner, part): Declaration[] => [{ kind: 'namespace', name: part, body: inner }], body) ?? body.map(ownToUnit);
  }
  if (cursor.accept('using')) {
    const isNamespace = cursor.accept('namespace');
    const name = parseQualifiedName(cursor);
    if (!cursor.accept('=')) return [{ kind: 'using', name, isNamespace }];
    cursor.typeNames.add(name);
    return [{ kind: 'typedef', name, type: parseTypeName(cursor) }];
  }
  return cursor.accept('template') ? parseTemplate(cursor, setting) : undefined;
}

function ownToUnit(declaration: Declaration): Declaration {
  if (declaration.kind === 'function') return declaration.name.includes('::') ? declaration : { ...declaration, isStatic: true };
  return declaration.kind === 'variable' ? { ...declaration, storage: 'static' } : declaration;
}

/** Parameter packs and the specialisations of a class are not read. */
function parseTemplate(cursor: Cursor, setting: Setting): Declaration[] {
  const parameters: TemplateParameter[] = [];
  cursor.expect('<');
  while (!cursor.accept('>')) {
    const isType = cursor.accept('typename') || cursor.accept('class');
    if (!isType) parseSpecifiers(cursor);
    const name = cursor.isName() ? cursor.name() : '';
    if (isType) cursor.typeNames.add(name);
    parameters.push({ name, isType, fallback: cursor.accept('=') ? parseTemplateArgument(cursor) : undefined });
    if (cursor.text() !== '>') cursor.expect(',');
  }
  return parseDeclarators(cursor, setting, parameters).map((declaration): Declaration => {
    if (declaration.kind !== 'type' || declaration.type.kind !== 'record') return declaration;
    return { kind: 'template', name: declaration.type.tag ?? '', parameters, record: declaration.type };
  });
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

export function parseDeclarators(cursor: Cursor, setting: Setting, templateParameters: readonly TemplateParameter[]): Declaration[] {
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
    if (specifiers.words.has('typedef') && name !== undefined && cursor.text() !== '{') {
      cursor.typeNames.add(name);
      cursor.hidden.delete(name);
      declarations.push({ kind: 'typedef', name, type });
      skipAttributes(cursor);
    } else if (type.kind === 'function') {
      const declaration = parseFunction(cursor, specifiers, declarator, type, templateParameters);
      if (declaration.body) return [...declarations, declaration];
      declarations.push(declaration);
    } else {
      if (specifiers.type === undefined && specifiers.words.size === 0) throw UNREADABLE;
      if (name !== undefined && (setting.kind === 'block' || (setting.kind === 'file' && cursor.isType(name)))) cursor.hidden.add(name);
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
