import { createScanner, findNodeAtLocation, getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { userModuleFault } from '../models/catalogue';
import type { Files, SourceFile, Span } from '../source/files';
import { Memo } from '../source/memo';
import { folderOf, foldersUpTo, joinPath } from '../source/paths';
import { type Layer, type SettingsProblem, valuesOf } from './layer';
import { unknownModelProblem } from './unknown-model';
import { type KeyPath, validateSettings } from './validate';

export const SETTINGS_FILE_NAME = 'lcdlens.json';

const MAX_CHARACTERS = 1_000_000;
const MAX_NESTING = 32;
const MAX_FAULTS = 200;

const PARSE_ERRORS: Readonly<Partial<Record<ReturnType<typeof printParseErrorCode>, string>>> = {
  InvalidSymbol: 'JSON does not allow this. Keys and text go in straight double quotes, and so does a hexadecimal number.',
  InvalidNumberFormat: 'This is not a JSON number.',
  PropertyNameExpected: 'Expected a key in double quotes.',
  ValueExpected: 'Expected a value.',
  ColonExpected: 'Expected a colon before this.',
  CommaExpected: 'Expected a comma before this.',
  CloseBraceExpected: 'Expected a closing "}".',
  CloseBracketExpected: 'Expected a closing "]".',
  EndOfFileExpected: 'Nothing may follow the closing "}".',
  UnexpectedEndOfComment: 'This comment is never closed.',
  UnexpectedEndOfString: 'The closing quote is missing.',
  InvalidEscapeCharacter: 'A backslash starts an escape in JSON. Write paths with "/" or "\\\\".',
};

export interface SettingsFile {
  readonly layer: Layer;
  readonly problems: readonly SettingsProblem[];
}

const cache = new Memo<SourceFile, SettingsFile>();

/** The lcdlens.json nearest to `folder`, no higher than `root`. */
export function findSettingsFile(folder: string, files: Files, root: string): SourceFile | undefined {
  for (const each of foldersUpTo(folder, root)) {
    const file = files.read(joinPath(each, SETTINGS_FILE_NAME));
    if (file) return file;
  }
  return undefined;
}

/** A faulty key is reported and left out; the others still apply. */
export function readSettingsFile(file: SourceFile): SettingsFile {
  let result = cache.get(file);
  if (!result) cache.set(file, (result = read(file)));
  return result;
}

function read(file: SourceFile): SettingsFile {
  const nothing: Layer = { source: 'lcdlens.json', values: {} };
  const start: Span = { file, start: 0, end: Math.min(1, file.text.length) };
  if (file.refusal !== undefined) return { layer: nothing, problems: [{ rule: 'limit', span: start, message: `This is not read: ${file.refusal}.` }] };
  if (file.text.length > MAX_CHARACTERS || isTooDeep(file.text)) {
    const message = `This file is not read: it is past the limit of 1 MB, or of ${MAX_NESTING} levels of nesting.`;
    return { layer: nothing, problems: [{ rule: 'limit', span: start, message }] };
  }
  const errors: ParseError[] = [];
  const tree = parseTree(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  // The parser's later errors are mostly echoes of its first.
  const problems = errors.slice(0, 1).map(({ error, offset, length }): SettingsProblem => ({
    rule: 'syntax',
    span: { file, start: offset, end: offset + length },
    message: PARSE_ERRORS[printParseErrorCode(error)] ?? 'JSON does not allow a character in this text.',
  }));
  if (tree?.type !== 'object') {
    if (tree && !errors.length) problems.push({ rule: 'syntax', span: start, message: 'The settings must be one object, in braces.' });
    return { layer: nothing, problems };
  }

  const spanAt = (path: KeyPath, part: 'key' | 'value'): Span => spanOf(file, findNodeAtLocation(tree, [...path]) ?? tree, part);
  const { settings, faults } = validateSettings(getNodeValue(tree) as Record<string, unknown>);
  for (const { path, part, message, suggestion } of faults.slice(0, MAX_FAULTS)) {
    problems.push({ rule: 'syntax', span: spanAt(path, part), message, replacement: suggestion });
  }
  const values = valuesOf(settings, folderOf(file.path));
  for (const [id, module] of Object.entries(values.modules ?? {}).slice(0, MAX_FAULTS)) {
    const message = userModuleFault(module);
    const isReported = faults.some(({ path }) => path[0] === 'modules' && path[1] === id);
    if (message && !isReported) problems.push({ rule: 'syntax', span: spanAt(['modules', id], 'key'), message });
  }
  const modelSpan = values.model === undefined ? undefined : spanAt(['model'], 'value');
  const unknown = values.model && modelSpan && unknownModelProblem(values.model, modelSpan, values.modules);
  return { layer: { source: 'lcdlens.json', values, modelSpan }, problems: unknown ? [...problems, unknown] : problems };
}

/** Without quotes, so that a suggestion can replace it as it is. */
function spanOf(file: SourceFile, value: Node, part: 'key' | 'value'): Span {
  const node = (part === 'key' && value.parent?.type === 'property' ? value.parent.children?.[0] : undefined) ?? value;
  const quote = node.type === 'string' && node.length > 2 ? 1 : 0;
  return { file, start: node.offset + quote, end: node.offset + node.length - quote };
}

/** The parser recurses, so depth is measured first. */
function isTooDeep(text: string): boolean {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  while (scanner.getPosition() < text.length && closers.length <= MAX_NESTING) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === '{' || first === '[') closers.push(first === '{' ? '}' : ']');
    else if (first === closers.at(-1)) closers.pop();
  }
  return closers.length > MAX_NESTING;
}
