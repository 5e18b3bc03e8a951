import { hexByte } from '../controller/decode';
import { romOf, ROMS } from '../models/roms';
import { NO_CHARACTER, type Rom } from '../models/roms/rom';
import type { Model } from '../models/types';
import type { Literal, LiteralPiece } from '../timeline/literal';
import type { MissingCharacter } from '../timeline/run';
import type { Finding, Fix, Rule, RuleContext } from './rule';
import { encloses, firstOfEach } from './support/call-chain';
import { defineGlyph } from './support/define-glyph';
import { escapeIn } from './support/escapes';
import { isCharacter, type SentPiece, sentPieces } from './support/sent-literals';
import { joined } from './support/text-faults';

/** Working out a glyph's definition reads the whole run, so a text in another alphabet gets only so many. */
const MOST_GLYPH_FIXES = 8;

export const charset: Rule = {
  id: 'charset',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'Two strange characters stand for a degree sign or an accented letter; a backslash shows as ¥, a tilde as an arrow. In a script, a question mark stands there.',
    cause: 'The controller shows each byte from its character ROM, which is neither UTF-8 nor Latin-1, and not quite ASCII.',
    example: 'model 16x2\ninit\nprint "5 €"',
    fix: 'Write the ROM’s code as an escape, draw the character as a glyph, or set `rom` if the module has a different ROM.',
  },
  check(context) {
    const sent = firstOfEach(sentPieces(context).filter(({ piece }) => isCharacter(piece) && piece.bytes[0] >= 0x20), ({ literal }) => literal);
    return [
      ...(context.run.missingCharacters ?? []).map((missing, index) => missingInScript(missing, index < MOST_GLYPH_FIXES, context)),
      ...sent.flatMap((each, index) => misdrawn(each, index < MOST_GLYPH_FIXES, context)),
    ];
  },
};

function missingInScript({ character, span }: MissingCharacter, offersGlyph: boolean, context: RuleContext): Finding {
  const message = `${romName(context.model)} has no ${describe(character)}, so "?" is sent. Draw it as a glyph, or use another character.${elsewhere(character)}`;
  return { span, message, fixes: offersGlyph ? defineGlyph(character, [span], context) : [] };
}

/** One finding for a literal, however many of its characters are wrong. */
function misdrawn({ literal, events }: SentPiece, offersGlyph: boolean, context: RuleContext): Finding[] {
  const rom = romOf(context.model);
  const wrong = literal.pieces.filter((piece, index) => isCharacter(piece) && piece.bytes[0] >= 0x20 && !isDrawn(piece, rom) && !isRomCode(literal, index, rom));
  if (wrong.length === 0) return [];
  const [first] = wrong;
  const character = characterOf(first);
  const bytes = literal.kind === 'character' ? first.bytes.slice(-1) : first.bytes;
  const codes = bytes.map((byte) => hexByte(byte)).join(' ');
  const drawn = bytes.map((byte) => rom.characterOf(byte)).join('');
  const stored = first.bytes.length > 1 ? ` in UTF-8${literal.kind === 'character' ? ', cut to a char,' : ''}` : bytes[0] > 0x7f ? ' in this file’s encoding' : '';
  const look = drawn.trim() === '' ? 'leaves blank' : drawn.includes(NO_CHARACTER) ? 'draws as something else' : `draws as "${drawn}"`;
  const isReadable = !isOtherCodePage(literal);
  const own = isReadable ? rom.codesOf(character) : undefined;
  const advice = own
    ? `Write its ROM code, ${own.map((code) => escapeIn(context.run.language, code)).join('')}.`
    : isReadable ? `The ROM does not have it: draw it as a glyph, or use another character.${elsewhere(character)}` : 'Write the ROM’s codes as escapes.';
  const others = wrong.length > 1 ? ` The text has ${wrong.length - 1} more such ${wrong.length > 2 ? 'characters' : 'character'}.` : '';
  const span = joined(wrong.map((piece) => piece.span)) ?? literal.span;
  const sender = events[0].origin.call.site.span;
  return [{
    span,
    message: `${describe(character)}${stored} is ${codes}, which ${romName(context.model)} ${look}. ${advice}${others}`,
    related: encloses(sender, span) ? [] : [{ span: sender, message: 'It is sent to the display here.' }],
    fixes: isReadable ? fixesFor(literal, wrong, offersGlyph, context) : [],
  }];
}

function characterOf({ text, bytes }: LiteralPiece): string {
  return text.startsWith('\\') ? new TextDecoder().decode(Uint8Array.from(bytes)) : text;
}

function isDrawn(piece: LiteralPiece, rom: Rom): boolean {
  const codes = rom.codesOf(characterOf(piece));
  return codes?.length === piece.bytes.length && codes.every((code, index) => code === piece.bytes[index]);
}

const isLegacy = (piece: LiteralPiece | undefined): boolean => piece?.kind === 'plain' && piece.bytes.length === 1 && piece.bytes[0] > 0x7f;

/** In a file of one byte a character, some are typed for their code: Shift JIS kana are A00's own, and ß is its degree sign. */
function isRomCode({ pieces }: Literal, index: number, rom: Rom): boolean {
  if (rom.id !== 'A00' || !isLegacy(pieces[index])) return false;
  const isKana = (at: number): boolean => isLegacy(pieces[at]) && pieces[at].bytes[0] >= 0xa1 && pieces[at].bytes[0] <= 0xdf;
  return pieces[index].bytes[0] === 0xdf || (isKana(index) && (isKana(index - 1) || isKana(index + 1)));
}

/** Whole words of accented letters are another alphabet, read in the wrong code page. */
function isOtherCodePage({ pieces }: Literal): boolean {
  return pieces.some((piece, index) => isLegacy(piece) && isLegacy(pieces[index + 1]) && isLegacy(pieces[index + 2]));
}

function fixesFor(literal: Literal, wrong: readonly LiteralPiece[], offersGlyph: boolean, context: RuleContext): Fix[] {
  const rom = romOf(context.model);
  const edits = wrong.flatMap((piece) => {
    const codes = rom.codesOf(characterOf(piece));
    return codes && piece.span && (literal.kind === 'string' || codes.length === 1) ? { span: piece.span, text: codes.map((code) => escapeIn(context.run.language, code)).join('') } : [];
  });
  const fixes: Fix[] = edits.length === 0 ? [] : [{ title: edits.length > 1 ? 'Replace the characters by their ROM codes' : `Replace it by its ROM code, ${edits[0].text}`, edits }];
  const lacking = wrong.map(characterOf).find((character) => !rom.codesOf(character));
  const places = wrong.flatMap((piece) => (characterOf(piece) === lacking ? (piece.span ?? []) : []));
  if (lacking === undefined || places.length === 0) return fixes;
  if (offersGlyph) fixes.push(...defineGlyph(lacking, places, context));
  if (lacking === '~' && rom.characterOf(0x7e) === '→') fixes.push({ title: 'Keep the arrow, and write its code, \\176', edits: places.map((span) => ({ span, text: '\\176' })) });
  return fixes;
}

function romName({ id, rom: { value, basis } }: Model): string {
  return `ROM ${value}${basis === 'inferred' || basis === 'assumed' ? ` (${basis} for ${id})` : ''}`;
}

function elsewhere(character: string): string {
  const others = Object.values(ROMS).filter((other) => other.codesOf(character));
  return others.length > 0 ? ` ROM ${others.map((other) => other.id).join(' or ')} has it.` : '';
}

/** The code point tells look-alikes and invisible characters apart. */
function describe(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (character === '\t') return `tab (${code})`;
  if ('“”„‘’'.includes(character)) return `curly quote ${character} (${code})`;
  return /^[\p{C}\p{Z}]/u.test(character) ? `character ${code}` : `"${character}" (${code})`;
}
