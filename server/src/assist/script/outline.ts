import type { Name } from '../../script/tree';
import { type SourceFile, type Span, textOf } from '../../source/files';
import { type Declaration, type NameKind, namesOf } from './names';

export interface OutlineEntry {
  readonly kind: Exclude<NameKind, 'parameter'> | 'model';
  readonly name: Name;
  readonly detail: string;
  /** The whole statement. */
  readonly span: Span;
  readonly children: OutlineEntry[];
}

/** The model and the declarations, with a procedure's constants below it. */
export function outlineOf(file: SourceFile): OutlineEntry[] {
  const { script, declarations } = namesOf(file);
  const entries: OutlineEntry[] = [];
  for (const declaration of declarations) {
    const { kind, name, statement } = declaration;
    if (kind === 'parameter') continue;
    const last = entries.at(-1);
    const siblings = last && statement.span.start < last.span.end ? last.children : entries;
    siblings.push({ kind, name, detail: detailOf(declaration), span: statement.span, children: [] });
  }
  for (const statement of script.statements) {
    // Editors reject a whole outline for one blank name.
    if (statement.kind !== 'model' || statement.id.text.trim() === '') continue;
    entries.push({ kind: 'model', name: statement.id, detail: 'model', span: statement.span, children: [] });
  }
  return entries.sort((a, b) => a.span.start - b.span.start);
}

/** A few words to stand after the name. */
export function detailOf({ kind, statement }: Declaration): string {
  if (statement.kind === 'const') return `= ${textOf(statement.value.span)}`;
  if (statement.kind === 'glyph' && statement.slot) return `glyph, slot ${textOf(statement.slot.span)}`;
  if (statement.kind !== 'def') return kind;
  return kind === 'parameter' ? `parameter of ${statement.name.text}` : `(${statement.parameters.map(({ text }) => text).join(', ')})`;
}
