import type { Analysis } from '../../analysis/types';
import { romOf } from '../../models/roms';
import { isKeyword, USAGE } from '../../script/keywords';
import type { Completion } from '../completion';
import { modelWords } from '../settings/vocabulary';
import { completeArguments, completeValue } from './complete-arguments';
import { nameCompletion, visibleAt } from './complete-names';
import { completeText } from './complete-text';
import { isInGlyphRows, isQuoted, type Place, placeAt } from './place';
import { SNIPPETS } from './snippets';
import { STATEMENTS, TOP_LEVEL_ONLY } from './statements';

/** After any other keyword the list may well be empty. */
const CHOICE_FOLLOWS: ReadonlySet<string> = new Set(['model', 'bus', 'pace', 'function', 'display', 'entry', 'shift', 'load']);

/**
 * Completion in a script's code; comments are left to another provider. `trigger` is the punctuation that made
 * the editor ask. A list that opens unasked takes the next Enter, so then only closed choices are offered.
 */
export function completeScript(analysis: Analysis, offset: number, trigger?: string): Completion[] | undefined {
  const place = analysis.kind === 'script' && analysis.file ? placeAt(analysis.file, offset) : undefined;
  return place && completionsAt(place, analysis, trigger === undefined).map((completion) => ({ span: place.word, ...completion }));
}

function completionsAt(place: Place, analysis: Analysis, asked: boolean): Completion[] {
  const { before, current } = place;
  if (isInGlyphRows(place)) return [];
  if (before.length === 0) return asked && (!current || current.kind === 'name') ? completeStatement(place) : [];
  const keyword = before[0].text.toLowerCase();
  if (keyword === 'model') return completeModel(place, analysis);
  if (isQuoted(current)) return completeText(place, current, romOf(analysis.model), asked);
  if (isKeyword(keyword)) return completeArguments(keyword, place, analysis.model, asked);
  return asked && before.at(1)?.text === '(' ? completeValue(place, before) : [];
}

function completeStatement(place: Place): Completion[] {
  const { topLevel, goesOn } = place;
  const keywords = Object.keys(STATEMENTS).filter(isKeyword).filter((keyword) => topLevel || !TOP_LEVEL_ONLY.has(keyword));
  const statements = keywords.map((keyword): Completion => {
    const { summary, parameters } = STATEMENTS[keyword];
    const plain: Completion = { label: keyword, kind: 'keyword', detail: USAGE[keyword], documentation: summary };
    if (parameters.length === 0 || goesOn) return plain;
    if (keyword === 'print') return { ...plain, text: 'print "$1"', snippet: true };
    return { ...plain, text: `${keyword} `, continues: CHOICE_FOLLOWS.has(keyword) };
  });
  const calls = visibleAt(place, ['procedure']).map((declaration): Completion => {
    const { name, statement } = declaration;
    if (goesOn || statement.kind !== 'def') return nameCompletion(declaration);
    const stops = statement.parameters.map(({ text }, i) => `\${${i + 1}:${text}}`);
    return { ...nameCompletion(declaration), text: `${name.text}(${stops.join(', ')})`, snippet: true };
  });
  const snippets = SNIPPETS.filter(({ topLevelOnly }) => !goesOn && (topLevel || !topLevelOnly)).map(
    ({ label, detail, lines }): Completion => ({ label, kind: 'snippet', detail, text: lines.join('\n'), snippet: true }),
  );
  return [...statements, ...calls, ...snippets];
}

/** An id is replaced whole, though its dashes make it several tokens. */
function completeModel({ file, offset, before, current, after }: Place, { settings }: Analysis): Completion[] {
  const inQuotes = isQuoted(current);
  let span = { file, start: current?.start ?? offset, end: current?.end ?? offset };
  if (inQuotes) span = { file, start: span.start + 1, end: span.end - Number(current.closed) };
  else {
    for (const { start, end } of before.slice(1).reverse()) if (end >= span.start) span.start = start;
    for (const { start, end } of after) if (start === span.end) span.end = end;
  }
  if (before.length > 1 && before[1].start < span.start) return [];
  return modelWords(settings.modules).map((word) => ({ ...word, span, text: inQuotes || !/[\s{};]|\/\//.test(word.label) ? word.label : `"${word.label}"` }));
}
