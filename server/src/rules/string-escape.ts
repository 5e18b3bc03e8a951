import { hexByte } from '../controller/decode';
import { romOf } from '../models/roms';
import type { Literal, LiteralPiece } from '../timeline/literal';
import type { Finding, Rule, RuleContext } from './rule';
import { encloses, firstOfEach, perRun, textEvents } from './support/call-chain';
import { isNul, leadOf, type SentPiece, sentPieces } from './support/sent-literals';
import { meantDigits } from './support/text-faults';
import { writtenSlots } from './support/uploads';

/** The end of a statement's start, where the literal is the first thing handed to a display's text routine. */
const PRINTS_ON_DISPLAY = /lcd\w*?(\.|->)?_?(print|puts|write|str|text)\w*\s*\(\s*((F|PSTR)\s*\(\s*)?$/i;

export const stringEscape: Rule = {
  id: 'string-escape',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'A symbol and the letter after it turn into one wrong character, or the text stops where glyph 0 should be.',
    cause: 'In C a hex escape takes every hex digit that follows, so `"\\xDFC"` is one character. `\\0` is the string’s terminator.',
    example: '#include <LiquidCrystal.h>\nLiquidCrystal lcd(7, 8, 9, 10, 11, 12);\n\nvoid setup() {\n  lcd.begin(16, 2);\n  lcd.print("21\\xDFC");\n}\n\nvoid loop() {}',
    exampleLanguage: 'arduino',
    fix: 'End the string after the escape, `"\\xDF" "C"`, or use three octal digits, `"\\337C"`. Write glyph 0 as `\\10`: codes 8 to 15 repeat 0 to 7.',
  },
  check(context) {
    const sent = firstOfEach(sentPieces(context), ({ piece }) => piece);
    const cutShort = sent.filter(({ events }) => events.length === 0).map(({ literal }) => literal);
    // Of these nothing reaches the bus, so only the call that they stand in shows whom they are for.
    const emptied = (context.run.literals ?? []).filter(({ kind, pieces, span }) => kind === 'string' && pieces.length > 0 && isNul(pieces[0]) && PRINTS_ON_DISPLAY.test(leadOf(span)));
    return [...sent.flatMap((each) => swallowing(each, context)), ...[...cutShort, ...emptied].flatMap((literal) => earlyEnd(literal, context))];
  },
};

function swallowing({ literal, piece }: SentPiece, context: RuleContext): Finding[] {
  const count = meantDigits(piece, context);
  if (count === undefined) return [];
  const { text, span, bytes } = piece;
  const [escape, rest] = [text.slice(0, 2 + count), text.slice(2 + count)];
  const code = parseInt(escape.slice(2), 16);
  const split = `${code === 0 ? '\\10' : escape}" "${rest}`;
  const message = `A hex escape takes every hex digit that follows, so ${text} is the one code ${hexByte(bytes[0])}, not ${escape} and "${rest}". End the string after the escape: "${split}".`;
  const isSure = span && literal.kind === 'string' && romOf(context.model).characterOf(code) !== ' ';
  return [{ span: span ?? literal.span, message, fixes: isSure ? [{ title: `Split the string after ${escape}`, edits: [{ span, text: split }] }] : [] }];
}

const glyphZeroWrites = perRun((context) => textEvents(context).filter(({ value }) => value === 0 || value === 8));

function earlyEnd(literal: Literal, context: RuleContext): Finding[] {
  const { pieces } = literal;
  const at = pieces.findIndex(isNul);
  const lost = pieces.slice(at + 1).filter((piece) => !isNul(piece));
  const isDefined = (writtenSlots(context) & 1) !== 0;
  const shown = glyphZeroWrites(context);
  // A call that is told the length sends the NUL like any other byte.
  if (shown.some(({ value, origin }) => value === 0 && encloses(origin.call.site.span, literal.span))) return [];
  // A terminator at the end is only spelled out, and several in a variable may pack a list of strings.
  const isMeantAsGlyph = lost.length > 0 ? isDefined || PRINTS_ON_DISPLAY.test(leadOf(literal.span)) : isDefined && shown.length === 0 && context.run.detours?.length === 0;
  if (!isMeantAsGlyph) return [];
  const nul = pieces[at];
  const effect = lost.length > 0 ? `"${lost.map(({ text }) => text).join('')}" is never sent` : 'glyph 0 is never sent';
  const message = `${nul.text} ends the string, so ${effect}. To show glyph 0, write \\10: code 8 repeats it.`;
  const edits = pieces.flatMap((piece, index) => (isNul(piece) && piece.span && (index === at || index < pieces.length - 1) ? { span: piece.span, text: codeEight(pieces.at(index + 1)) } : []));
  return [{ span: nul.span ?? literal.span, message, fixes: isDefined && nul.span ? [{ title: `Change ${nul.text} to ${edits[0].text}`, edits }] : [] }];
}

function codeEight(next: LiteralPiece | undefined): string {
  return next && /^[0-7]/.test(next.text) ? '\\010' : '\\10';
}
