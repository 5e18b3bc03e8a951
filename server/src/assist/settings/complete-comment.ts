import { DIRECTIVE_KEYS } from '../../settings/directives';
import type { Completion, CompletionProvider } from '../completion';
import { settingCommentAt } from './comment-at';
import { type Word, keysAt, modelWords, valuesAt } from './vocabulary';

const IGNORE: Word = { label: 'ignore', kind: 'property', documentation: 'Silences rules on this line or, if the comment stands alone, on the next.' };

/** Keys and values in a `// lcd:` comment, in a script or in C. */
export const completeComment: CompletionProvider = (analysis, offset) => {
  const comment = settingCommentAt(analysis, offset);
  if (!comment) return undefined;
  const { file } = comment;
  const typed = file.text.slice(comment.start, offset);
  if (/\s(--|\/\/)/.test(typed)) return [];
  const partial = typed.slice(typed.search(/(?<![^\s,=:"])[^\s,=:"]*$/));
  const before = typed.slice(0, typed.length - partial.length);
  const after = file.text.slice(offset, comment.end);
  const span = { file, start: offset - partial.length, end: offset + after.search(/[\s,=:"]|$/) };
  const offer = (words: readonly Word[]): Completion[] => words.map((word) => ({ ...word, span }));

  if (before.trim() === '') {
    const words = [...keysAt([]).filter(({ label }) => DIRECTIVE_KEYS.includes(label)), IGNORE];
    const isLast = file.text.slice(span.end, comment.end).trim() === '';
    return offer(words).map((item) => ({ ...item, text: `${before === '' ? ' ' : ''}${item.label}${isLast ? ' ' : ''}`, continues: isLast }));
  }
  const [, word, earlier] = /^\s*([^\s=:]*)[\s=:"]*(.*)$/.exec(before) ?? ['', '', ''];
  const key = DIRECTIVE_KEYS.find((each) => each.toLowerCase() === word.toLowerCase());
  if (key === 'ignore') {
    // A space after the last rule is not a request for another: Enter would take it.
    if (partial === '' && !/(^|,\s*)$/.test(earlier)) return [];
    return offer(keysAt(['rules']).filter(({ label }) => !earlier.split(/[\s,]+/).includes(label)));
  }
  if (key === 'calls') return earlier.endsWith('=') ? offer(valuesAt(['calls', 'name'])) : [];
  if (key === undefined || earlier !== '') return [];
  return offer(key === 'model' ? modelWords(analysis.settings.modules) : valuesAt([key]));
};
