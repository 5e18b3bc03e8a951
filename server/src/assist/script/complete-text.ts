import type { Rom } from '../../models/roms';
import { NO_CHARACTER } from '../../models/roms/rom';
import type { Token } from '../../script/tokens';
import type { Span } from '../../source/files';
import type { Completion } from '../completion';
import { dotsPicture, nameCompletion, visibleAt } from './complete-names';
import type { Place } from './place';

/** Splits text from the left, so that `\\`, `\{` and `{{` are not taken for the start of something. */
const PART = /\\x[\da-f]{0,2}|\\[^]?|\{\{|\{[\p{L}\p{N}_]*|[^]/giu;
const UNFINISHED_ESCAPE = /^\\(?:x[\da-f]?)?$/i;
const REST_OF_GLYPH = /^[\p{L}\p{N}_]*\}/u;
/** These could end the string. */
const QUOTES = '“”„‘’';

/** So that a sign that is on no keyboard can be found by typing. */
const SPOKEN: Readonly<Record<string, string | undefined>> = {
  '°': 'degree', '→': 'right arrow', '←': 'left arrow', '↑': 'up arrow', '↓': 'down arrow', '█': 'full block',
  '\u03BC': 'micro', '\u00B5': 'micro', '\u03A9': 'ohm', 'π': 'pi', 'Σ': 'sum', '√': 'root', '∞': 'infinity', '÷': 'divide',
  '×': 'times', '±': 'plus or minus', 'α': 'alpha', 'β': 'beta', 'ε': 'epsilon', 'θ': 'theta', 'σ': 'sigma', 'ρ': 'rho',
  '¥': 'yen', '¢': 'cent', '£': 'pound',
};

/** Within quotes: glyphs after a brace, else glyphs and the ROM's characters. */
export function completeText(place: Place, quoted: Token, rom: Rom, asked: boolean): Completion[] {
  const { file, offset } = place;
  const last = file.text.slice(quoted.start + 1, offset).match(PART)?.at(-1) ?? '';
  const glyphs = quoted.kind === 'string' ? visibleAt(place, ['glyph']).map(nameCompletion) : [];
  if (quoted.kind === 'string' && last.startsWith('{') && last !== '{{') {
    const rest = REST_OF_GLYPH.exec(file.text.slice(offset, quoted.end))?.[0] ?? '';
    const span = { file, start: offset - last.length + 1, end: offset + rest.length };
    return glyphs.map((glyph) => ({ ...glyph, span, text: `${glyph.label}}` }));
  }
  if (!asked) return [];
  if (UNFINISHED_ESCAPE.test(last)) return romCharacters(rom, { file, start: offset - last.length, end: offset }, true);
  const span = { file, start: offset, end: offset };
  return [...glyphs.map((glyph) => ({ ...glyph, label: `{${glyph.label}}`, filter: glyph.label, span })), ...romCharacters(rom, span, false)];
}

/** All that the ROM draws other than plain ASCII. A code that no character leads to is written as an escape. */
function romCharacters(rom: Rom, span: Span, asEscapes: boolean): Completion[] {
  const named: Completion[] = [];
  const others: Completion[] = [];
  for (let code = 0x10; code <= 0xff; code++) {
    const character = rom.characterOf(code);
    if (character === ' ' || (code < 0x7f && character === String.fromCharCode(code))) continue;
    const hex = code.toString(16).toUpperCase();
    const escape = `\\x${hex}`;
    const typable = rom.codesOf(character)?.join() === String(code) && character > '~' && !QUOTES.includes(character);
    const text = typable && !asEscapes ? character : escape;
    const spoken = SPOKEN[character];
    (spoken ? named : others).push({
      label: text === character || character === NO_CHARACTER ? text : `${escape} ${character}`,
      kind: 'character',
      span,
      text,
      filter: asEscapes ? escape : `${spoken ?? ''} ${character} 0x${hex}`.trimStart(),
      detail: `${spoken ? `${spoken}, ` : ''}0x${hex} in ROM ${rom.id}`,
      documentation: dotsPicture(rom.bitmapOf(code)) + (rom.approximate ? '\n\nThe dots are approximate.' : ''),
    });
  }
  return [...named, ...others];
}
