import type { Cursor } from './cursor';
import { parseMembers } from './declarations';
import { parseConditional } from './expressions';
import type { EnumNode, Expression, RecordNode, TypeNode } from './tree';
import { parseNamedType, parseQualifiedName, parseSpecifiers, skipAttributes } from './types';

const ACCESS: ReadonlySet<string> = new Set(['public', 'protected', 'private', 'virtual']);

/** Skips attributes, and tells the alignment that they pack a record to. `#pragma pack(2)` comes as `__packed(2)`. */
function parsePacking(cursor: Cursor): number | undefined {
  const from = cursor.at;
  skipAttributes(cursor);
  const skipped = cursor.tokens.slice(from, cursor.at);
  const at = skipped.findIndex(({ text }) => /^_*packed_*$/i.test(text));
  return at < 0 ? undefined : (skipped[at + 1]?.text === '(' && Number(skipped[at + 2].text)) || 1;
}

function parseTag(cursor: Cursor): string | undefined {
  skipAttributes(cursor);
  const tag = cursor.isName() ? parseQualifiedName(cursor) : undefined;
  if (tag !== undefined && cursor.dialect.isCpp) cursor.typeNames.add(tag);
  return tag;
}

export function parseRecord(cursor: Cursor): RecordNode {
  const isPacked = /^__packed$/i.test(cursor.tokens[cursor.at - 1]?.text ?? '');
  const keyword = cursor.next();
  const before = parsePacking(cursor) ?? (isPacked ? 1 : undefined);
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
  const packing = parsePacking(cursor) ?? before;
  return { kind: 'record', tag, isUnion: keyword.text === 'union', bases, packing, members, span: keyword };
}

export function parseEnum(cursor: Cursor): EnumNode {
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
