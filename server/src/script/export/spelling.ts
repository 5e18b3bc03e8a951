// How text and bytes are written so that no C compiler misreads them.
import type { Rom } from '../../models/roms';

/** Controls, line separators, lone surrogates, and the direction marks that gcc warns about. */
const UNPRINTABLE = /[^\P{Cc}\t]|[\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export function hex(value: number, digits = 2): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

/** Puts an empty line between the groups, and none at their edges. */
export function paragraphs(groups: readonly (readonly string[])[]): string[] {
  const lines = groups.flatMap((group) => ['', ...group]);
  const last = lines.findLastIndex(Boolean);
  return lines.filter((line, index) => line !== '' || (index < last && index > 0 && lines[index - 1] !== ''));
}

/** `text` starts with its two slashes. */
export function lineComment(text: string): string {
  const printable = text.replace(UNPRINTABLE, ' ').trimEnd();
  // A last backslash, or its trigraph, would join the next line to the comment.
  return /(\\|\?\?\/)$/.test(printable) ? `${printable} //` : printable;
}

/** Whether the ROM draws this code as ASCII does. */
export function isPlain(code: number, rom: Rom): boolean {
  return code >= 0x20 && code < 0x7f && rom.characterOf(code) === String.fromCharCode(code);
}

export function characterLiteral(code: number, rom: Rom): string {
  return isPlain(code, rom) ? `'${String.fromCharCode(code).replace(/['\\]/, '\\$&')}'` : hex(code);
}

export function stringLiteral(codes: readonly number[], rom: Rom): string {
  const pieces = codes.map((code, index) => {
    if (!isPlain(code, rom)) return `\\${hex(code).slice(1)}`;
    const character = String.fromCharCode(code);
    // C's \x takes every hex digit that follows, so the string is closed and opened again.
    if (index > 0 && !isPlain(codes[index - 1], rom) && /[\da-f]/i.test(character)) return `" "${character}`;
    const mayMakeTrigraph = character === '?' && codes[index - 1] === code;
    return mayMakeTrigraph || '"\\'.includes(character) ? `\\${character}` : character;
  });
  return `"${pieces.join('')}"`;
}
