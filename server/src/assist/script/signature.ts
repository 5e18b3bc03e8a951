import { isKeyword, type Keyword, USAGE } from '../../script/keywords';
import type { SourceFile } from '../../source/files';
import { commentAbove, namesOf } from './names';
import { endsInValue, isInGlyphRows, isQuoted, type Place, placeAt } from './place';
import { FUNCTION_FIELDS, STATEMENTS } from './statements';

export interface Signature {
  readonly label: string;
  readonly documentation?: string;
  /** Each is a stretch of the label. */
  readonly parameters: readonly { readonly start: number; readonly end: number; readonly documentation?: string }[];
  /** Past the last parameter in a call with too many values. */
  readonly active: number;
}

/** How the statement or call at the cursor is written. Nothing within quotes, where each space would bring it up. */
export function signatureAt(file: SourceFile, offset: number): Signature | undefined {
  const place = placeAt(file, offset);
  if (!place || place.before.length === 0 || isQuoted(place.current) || isInGlyphRows(place)) return undefined;
  const keyword = place.before[0].text.toLowerCase();
  if (!isKeyword(keyword)) return callSignature(place);
  const { summary, parameters } = STATEMENTS[keyword];
  if (parameters.length === 0) return undefined;
  const label = USAGE[keyword];
  const active = Math.min(activeArgument(keyword, place), parameters.length - 1);
  return { label, documentation: summary, parameters: locate(label, keyword.length, parameters), active };
}

function callSignature({ file, before }: Place): Signature | undefined {
  const count = (symbol: string): number => before.filter(({ text }) => text === symbol).length;
  if (before.at(1)?.text !== '(' || count(')') >= count('(')) return undefined;
  const [{ text: name }] = before;
  const declaration = namesOf(file).declarations.find((each) => each.kind === 'procedure' && each.name.text === name);
  if (declaration?.statement.kind !== 'def') return undefined;
  const names = declaration.statement.parameters.map(({ text }) => text);
  const label = `${name}(${names.join(', ')})`;
  const parameters = locate(label, name.length, names.map((parameter) => [parameter]));
  return { label, documentation: commentAbove(declaration), parameters, active: count(',') };
}

function activeArgument(keyword: Keyword, { before, current }: Place): number {
  const tokens = before.slice(1);
  const words = tokens.map(({ text }) => text.toLowerCase());
  const typed = current?.text.toLowerCase();
  switch (keyword) {
    case 'function': {
      const given = words.filter((_, i) => words.at(i + 1) === '=');
      const inValue = words.length > 0 && !endsInValue(tokens) && words.at(-1) !== ',';
      const open = FUNCTION_FIELDS.filter((field) => !given.includes(field));
      const field = inValue || open.length === 0 ? given.at(-1) : open.find((each) => each.startsWith(typed ?? ''));
      return Math.max(0, FUNCTION_FIELDS.indexOf(field ?? ''));
    }
    case 'display':
      return words.length === 0 ? 0 : words.includes('cursor') || typed?.startsWith('b') ? 2 : 1;
    case 'entry':
    case 'shift':
    case 'glyph':
      return words.length;
    case 'const':
      return Number(words.includes('='));
    case 'def':
      return Number(words.includes('('));
    case 'expect':
      return Number(words.includes(',') || endsInValue(tokens));
    default:
      return words.filter((word) => word === ',').length;
  }
}

/** Finds the parts in the label one after another, since one may be spelled like the start of another. */
function locate(label: string, from: number, parts: readonly (readonly [string, string?])[]): Signature['parameters'] {
  let end = from;
  return parts.map(([part, documentation]) => {
    const start = label.indexOf(part, end);
    end = start + part.length;
    return { start, end, documentation };
  });
}
