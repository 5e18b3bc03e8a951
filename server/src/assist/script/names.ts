import { bindScript } from '../../script/bind';
import { isClosed } from '../../script/blocks';
import { parseScript } from '../../script/parse';
import type { Name, Script, Statement } from '../../script/tree';
import { type SourceFile, type Span, textOf } from '../../source/files';
import { lineStarts, positionAt } from '../../source/lines';
import { Memo } from '../../source/memo';

export type NameKind = 'constant' | 'parameter' | 'procedure' | 'glyph';

export interface Declaration {
  readonly kind: NameKind;
  readonly name: Name;
  /** For a parameter, its procedure. It is `invalid` while the declaration is half typed. */
  readonly statement: Statement;
  /** Where the name can be used; both ends count. */
  readonly scope: Span;
  readonly topLevel: boolean;
  /** In the order of the text. */
  readonly uses: Name[];
}

export interface ScriptNames {
  readonly script: Script;
  /** In the order of the text. */
  readonly declarations: readonly Declaration[];
}

const DECLARED_BY = new Map<string, NameKind>([['const', 'constant'], ['def', 'procedure'], ['glyph', 'glyph']]);

const cache = new Memo<SourceFile, ScriptNames>();

/** A script's tree and what it declares. It needs no model and no run. */
export function namesOf(file: SourceFile): ScriptNames {
  const cached = cache.get(file);
  if (cached) return cached;
  const script = parseScript(file);
  const declarations = declaredIn(script.statements);
  const byName = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  const uses = [...bindScript(script).declarations].sort(([a], [b]) => a.span.start - b.span.start);
  for (const [use, name] of uses) byName.get(name)?.uses.push(use);
  const names = { script, declarations };
  cache.set(file, names);
  return names;
}

/** The name that the cursor is in or touches, and what it means. */
export function nameAt(file: SourceFile, offset: number): { name: Name; declaration: Declaration } | undefined {
  for (const declaration of namesOf(file).declarations) {
    const name = [declaration.name, ...declaration.uses].find(({ span }) => touches(span, offset));
    if (name) return { name, declaration };
  }
  return undefined;
}

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** Between the braces; to the end of the file while the closing one is missing. */
export function insideOf(statement: Statement): Span | undefined {
  if (statement.kind !== 'def' && statement.kind !== 'repeat') return undefined;
  const { file, start, end } = statement.body.span;
  return { file, start: start + 1, end: isClosed(statement) ? end - 1 : file.text.length };
}

/** The comment lines directly above a declaration, other than settings. */
export function commentAbove({ statement: { span } }: Declaration): string | undefined {
  const starts = lineStarts(span.file);
  const lines: string[] = [];
  for (let line = positionAt(span.file, span.start).line - 1; line >= 0; line--) {
    const text = span.file.text.slice(starts[line], starts[line + 1]).trim();
    if (!text.startsWith('//')) break;
    if (!/^\/\/\s*lcd:/.test(text)) lines.push(text.slice(2).trim());
  }
  return lines.reverse().join('\n') || undefined;
}

/** `block` is the inside of the block that holds the statements, if one does. */
function declaredIn(statements: readonly Statement[], block?: Span): Declaration[] {
  return statements.flatMap((statement) => {
    const { file, end } = statement.span;
    const kind = DECLARED_BY.get(textOf(statement.keyword).toLowerCase());
    const name = statement.kind === 'invalid' ? statement.declares : 'name' in statement ? statement.name : undefined;
    const scope = block ? { ...block, start: end } : { file, start: 0, end: file.text.length };
    const own: Declaration[] = kind && name ? [{ kind, name, statement, scope, topLevel: !block, uses: [] }] : [];
    const inside = insideOf(statement);
    if (!inside || !('body' in statement)) return own;
    for (const name of statement.kind === 'def' ? statement.parameters : []) {
      own.push({ kind: 'parameter', name, statement, scope: inside, topLevel: false, uses: [] });
    }
    return [...own, ...declaredIn(statement.body.statements, inside)];
  });
}
