import { type SourceFile, type Span, textOf } from '../source/files';
import { lineStarts, positionAt } from '../source/lines';
import { folderOf } from '../source/paths';
import { type Layer, type SettingsProblem, splitDefine, valuesOf } from './layer';
import { RULE_IDS } from './rule-ids';
import { closest, didYouMean, oneOf, quoted } from './suggest';
import type { Directive } from './types';
import { validateSettings } from './validate';

/** `// lcd: ignore RULE`, with the line that it covers. */
export interface Suppression {
  readonly file: SourceFile;
  /** From 0. */
  readonly line: number;
  readonly rule: string;
}

export interface DirectiveSettings {
  readonly layers: Layer[];
  readonly suppressions: Suppression[];
  readonly problems: SettingsProblem[];
}

const MAX_DIRECTIVES = 5000;

const asText = (text: string): string => text;
const asNumber = (text: string): number => Number(text.replace(/u?l{0,2}$/i, ''));
const asWords = (text: string): string[] => text.split(/[\s,]+/);

/** Text that is not JSON stays text, which the schema then refuses in its usual words. */
function asJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** How the text after each key becomes the value that lcdlens.json would hold. */
const READERS: Readonly<Record<string, (text: string) => unknown>> = {
  model: asText,
  controller: asText,
  rom: asText,
  pace: asText,
  bus: asNumber,
  oscillatorKhz: asNumber,
  clockHz: asNumber,
  entry: asText,
  include: (text) => [text],
  defines: asWords,
  calls: (text) => Object.fromEntries(asWords(text).map(splitDefine)),
  modules: asJson,
};
export const DIRECTIVE_KEYS = [...Object.keys(READERS), 'ignore'];

/** A key, an optional "=" or ":", and the rest up to a remark that starts with "--" or "//". */
const SHAPE = /^([^\s=:]*)(\s*[=:]?\s*)(.*)/;
const REMARK = /(^|\s)(--|\/\/)/;

/** The layers are in the order of the directives, so the first to state a key wins. */
export function readDirectives(directives: readonly Directive[]): DirectiveSettings {
  const result: DirectiveSettings = { layers: [], suppressions: [], problems: [] };
  const excess = directives.at(MAX_DIRECTIVES);
  if (excess) {
    result.problems.push({ rule: 'limit', span: excess.span, message: `Only the first ${MAX_DIRECTIVES} "lcd:" comments are read; that is the limit.` });
  }
  for (const { span } of directives.slice(0, MAX_DIRECTIVES)) {
    const [, word, gap, rest] = SHAPE.exec(textOf(span)) ?? ['', '', '', ''];
    const keySpan = within(span, 0, word.length);
    const valueSpan = within(span, word.length + gap.length, rest.split(REMARK, 1)[0].trimEnd().length);
    const key = DIRECTIVE_KEYS.find((each) => each.toLowerCase() === word.toLowerCase());
    if (key === undefined) result.problems.push(unknownKey(keySpan));
    else if (valueSpan.end === valueSpan.start) result.problems.push({ rule: 'syntax', span: keySpan, message: `"${key}" needs a value after it.` });
    else if (key === 'ignore') readIgnore(span, valueSpan, result);
    else readSetting(key, valueSpan, result);
  }
  return result;
}

function unknownKey(span: Span): SettingsProblem {
  const word = textOf(span);
  const replacement = /^\d+x\d+$/i.test(word) ? undefined : closest(word, DIRECTIVE_KEYS);
  const message = `${quoted(word)} is not a setting.${didYouMean(replacement) || ` A comment that starts with "lcd:" takes ${oneOf(DIRECTIVE_KEYS)}.`}`;
  // With nothing close, it is probably prose that happens to start that way.
  return { rule: 'syntax', span, message, replacement, severity: replacement ? 'error' : 'info' };
}

function readSetting(key: string, written: Span, result: DirectiveSettings): void {
  const span = /^".+"$/.test(textOf(written)) ? within(written, 1, written.end - written.start - 2) : written;
  const { settings, faults } = validateSettings({ [key]: READERS[key](textOf(span)) });
  for (const { message, suggestion, path } of faults) {
    result.problems.push({ rule: 'syntax', span, message, replacement: path.length === 1 ? suggestion : undefined });
  }
  const values = valuesOf(settings, folderOf(span.file.path));
  result.layers.push({ source: 'file', values, modelSpan: key === 'model' ? span : undefined });
}

function readIgnore(directive: Span, rules: Span, result: DirectiveSettings): void {
  const { file } = directive;
  const { line } = positionAt(file, directive.start);
  const isAlone = /^\s*(\/[/*]+|\*)?\s*lcd\s*:\s*$/i.test(file.text.slice(lineStarts(file)[line], directive.start));
  for (const { 0: word, index } of textOf(rules).matchAll(/[^\s,]+/g)) {
    const rule = RULE_IDS.find((id) => id === word.toLowerCase());
    if (rule) {
      result.suppressions.push({ file, line: isAlone ? line + 1 : line, rule });
      continue;
    }
    const replacement = closest(word, RULE_IDS);
    const message = `${quoted(word)} is not a rule.${didYouMean(replacement) || ' Put "--" before a remark.'}`;
    result.problems.push({ rule: 'syntax', span: within(rules, index, word.length), message, replacement });
    return;
  }
}

function within({ file, start }: Span, offset: number, length: number): Span {
  return { file, start: start + offset, end: start + offset + length };
}
