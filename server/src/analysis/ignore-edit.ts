import { SETTINGS_FILE_NAME } from '../settings/settings-file';
import { insertion, type TextEdit, textOf } from '../source/files';
import { indentationAt, lineAround, lineEndOf } from '../source/lines';
import { baseName } from '../source/paths';
import type { Diagnostic } from './types';

const IGNORE = /\/\/\s*lcd\s*:\s*ignore\s+/i;

/** Adds the `// lcd: ignore` comment that silences a diagnostic. Undefined where no such comment can stand. */
export function ignoreEdit({ rule, span: { file, start } }: Pick<Diagnostic, 'rule' | 'span'>): TextEdit | undefined {
  if (baseName(file.path) === SETTINGS_FILE_NAME) return undefined;
  const line = lineAround(file, start);
  const above = line.start > 0 ? lineAround(file, line.start - 1) : undefined;
  const text = textOf(line);
  const own = IGNORE.exec(text);
  if (own) return insertion(file, line.start + own.index + own[0].length, `${rule}, `);
  // A line comment would swallow the rest of a macro.
  if (text.endsWith('\\')) return undefined;
  if (!/\/[/*]/.test(text)) return insertion(file, line.start + text.trimEnd().length, ` // lcd: ignore ${rule}`);

  // The line has a comment already, so this one goes above it.
  const before = above ? textOf(above) : '';
  const earlier = IGNORE.exec(before);
  if (above && earlier && before.slice(0, earlier.index).trim() === '') return insertion(file, above.start + earlier.index + earlier[0].length, `${rule}, `);
  return before.endsWith('\\') ? undefined : insertion(file, line.start, `${indentationAt(file, start)}// lcd: ignore ${rule}${lineEndOf(file)}`);
}
