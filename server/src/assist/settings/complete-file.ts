import { createScanner, findNodeAtLocation, parseTree } from 'jsonc-parser';
import { listModels } from '../../models/catalogue';
import type { SourceFile, Span } from '../../source/files';
import type { Completion, CompletionProvider } from '../completion';
import { jsonPlaceAt, modelValueAt } from './json-place';
import { keysAt, modelWords, valuesAt } from './vocabulary';

/** Keys and values in lcdlens.json. */
export const completeSettingsFile: CompletionProvider = (analysis, offset) => {
  const { file, settings } = analysis;
  const place = jsonPlaceAt(analysis, offset);
  if (!file || !place) return undefined;
  const span = wordAt(file, offset);
  if (!span) return [];
  // What is typed is matched from the start of the span, where there may be a quote.
  const filterOf = (label: string): string => (file.text[span.start] === '"' && span.start < offset ? JSON.stringify(label) : label);

  if (place.isAtPropertyKey) {
    const path = place.path.slice(0, -1);
    const taken = otherKeys(span, path);
    const hasColon = /^\s*:/.test(file.text.slice(span.end));
    return keysAt(path)
      .filter(({ label }) => !taken.includes(label))
      .map((word) => ({ ...word, span, text: `"${word.label}"${hasColon ? '' : ': '}`, filter: filterOf(word.label), continues: !hasColon, inSchema: true }));
  }
  const models = modelValueAt(place);
  const words = models ? modelWords(models === 'any' ? settings.modules : {}) : valuesAt(place.path);
  const examples = models === 'any' ? listModels().map(({ id }) => id) : [];
  return words.map((word): Completion => ({
    ...word,
    span,
    text: word.isNumber ? word.label : JSON.stringify(word.label),
    filter: filterOf(word.label),
    inSchema: !models || examples.includes(word.label),
  }));
};

/** The string or bare word at the cursor, or an empty span. Undefined in a comment, and after a closing quote. */
function wordAt(file: SourceFile, offset: number): Span | undefined {
  const scanner = createScanner(file.text);
  while (scanner.getPosition() < Math.min(offset, file.text.length)) scanner.scan();
  const start = scanner.getTokenOffset();
  const end = scanner.getPosition();
  const token = file.text.slice(start, end);
  if (token.startsWith('/')) return undefined;
  if (/^[\s{}[\]:,]|^$/.test(token)) return { file, start: offset, end: offset };
  if (!token.startsWith('"')) return { file, start, end };
  const isClosed = token.length > 1 && token.endsWith('"');
  // A string that is still open runs to the end of the line, over braces that must stay.
  if (!isClosed) return { file, start, end: offset };
  return offset < end ? { file, start, end } : undefined;
}

function otherKeys({ file, start }: Span, path: readonly (string | number)[]): unknown[] {
  const tree = parseTree(file.text, [], { allowTrailingComma: true });
  const properties = (tree && findNodeAtLocation(tree, [...path])?.children) ?? [];
  return properties.filter(({ offset }) => offset !== start).map(({ children }): unknown => children?.[0].value);
}
