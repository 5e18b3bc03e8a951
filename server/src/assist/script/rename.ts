import { allStatements } from '../../script/blocks';
import { keywordOf } from '../../script/keywords';
import { type Token, tokensOf } from '../../script/tokens';
import type { Name } from '../../script/tree';
import { quoted } from '../../settings/suggest';
import type { SourceFile, Span, TextEdit } from '../../source/files';
import { positionAt } from '../../source/lines';
import { type Declaration, nameAt, namesOf, touches } from './names';

export interface Refusal {
  /** A sentence for the user. */
  readonly refusal: string;
}

const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
/** Escapes and doubled braces are matched so that they are not taken for the start of a glyph's name. */
const GLYPH_IN_TEXT = /\\[^]|\{\{|\{([\p{L}\p{N}_]+)/gu;

/** The name that a rename at this place would change. */
export function prepareRename(file: SourceFile, offset: number): { name: Name; declaration: Declaration } | Refusal {
  const found = nameAt(file, offset);
  if (!found) return { refusal: 'Only a constant, parameter, procedure or glyph that this script defines can be renamed.' };
  const mention = unreadMention(found.declaration);
  if (!mention) return found;
  return { refusal: `${quoted(found.name.text)} is on line ${lineOf(mention)}, in a statement that has a fault. Mend that first.` };
}

export function rename(file: SourceFile, offset: number, newName: string): TextEdit[] | Refusal {
  const found = prepareRename(file, offset);
  if ('refusal' in found) return found;
  const { declaration } = found;
  if (newName === declaration.name.text) return [];
  if (!NAME.test(newName)) return { refusal: `${quoted(newName)} is not a name. Use letters, digits and "_", and do not start with a digit.` };
  if (keywordOf(newName)) return { refusal: `${quoted(newName)} is a keyword. Choose another name.` };
  const edits = [declaration.name, ...declaration.uses].map(({ span }) => ({ span, text: newName })).sort((a, b) => a.span.start - b.span.start);
  const rival = clashOf(declaration, newName, edits);
  if (!rival) return edits;
  return { refusal: `${quoted(newName)} would clash with the ${rival.kind} of that name on line ${lineOf(rival.name.span)}.` };
}

/** A declaration of the new name that shares the scope, or that would take over or lose a use. */
function clashOf(declaration: Declaration, newName: string, edits: readonly TextEdit[]): Declaration | undefined {
  const { file } = declaration.scope;
  const before = namesOf(file).declarations;
  const namesakes = before.filter(({ name }) => name.text === newName);
  const sharesScope = ({ kind, topLevel, scope }: Declaration): boolean =>
    topLevel === declaration.topLevel && scope.end === declaration.scope.end && (kind === 'procedure') === (declaration.kind === 'procedure');
  if (namesakes.length === 0) return undefined;

  // Binding the result keeps the rules of scope in one place. The declarations stay in the same order.
  const kept = edits.map(({ span }, i) => file.text.slice(i === 0 ? 0 : edits[i - 1].span.end, span.start));
  const text = [...kept, file.text.slice(edits[edits.length - 1].span.end)].join(newName);
  const after = namesOf({ ...file, text }).declarations;
  return namesakes.find(sharesScope) ?? before.find((each, i) => each.name.text === newName && after.at(i)?.uses.length !== each.uses.length);
}

/** The binder does not see into faulty statements, so a rename would leave the old name there. */
function unreadMention({ name, scope, statement: own }: Declaration): Span | undefined {
  const { statements } = namesOf(scope.file).script;
  const topLevel = new Set(statements);
  const mentions = ({ kind, text }: Token): boolean =>
    kind === 'string' ? [...text.matchAll(GLYPH_IN_TEXT)].some((found) => found[1] === name.text) : text === name.text;
  for (const statement of allStatements(statements)) {
    const unread = statement.kind === 'invalid' || ((statement.kind === 'def' || statement.kind === 'glyph') && !topLevel.has(statement));
    const token = unread && (statement === own || touches(scope, statement.span.start)) && tokensOf(statement.span).find(mentions);
    if (token) return { file: scope.file, start: token.start, end: token.end };
  }
  return undefined;
}

function lineOf({ file, start }: Span): number {
  return positionAt(file, start).line + 1;
}
