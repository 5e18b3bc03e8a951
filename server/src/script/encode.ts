import type { Rom } from '../models/roms';
import type { Literal } from '../timeline/literal';
import type { MissingCharacter } from '../timeline/run';
import { LIMITS } from './limits';
import type { Name, Text, TextPart } from './tree';

const QUESTION_MARK = 0x3f;
/** A letter with its combining marks, which some systems store apart. */
const CHARACTER = /[^]\p{M}{0,4}/gu;
const MARK = /\p{M}/u;
const NO_BREAK_SPACE = /^[\u00A0\u2007\u202F]$/;

/** Turns a script's text into the codes of one ROM, and keeps the characters that it lacks. */
export class Encoder {
  readonly missing: MissingCharacter[] = [];
  /** Escapes such as \n, which name a control code that the controller does not have. */
  readonly controls: Literal[] = [];
  private readonly encoded = new Map<TextPart, readonly number[]>();

  constructor(
    private readonly rom: Rom,
    private readonly glyphCode: (name: Name) => number,
  ) {}

  codesOf(part: TextPart): readonly number[] {
    if (part.kind === 'code') return [this.noteControl(part)];
    if (part.kind === 'glyph') return [this.glyphCode(part.name)];
    let codes = this.encoded.get(part);
    if (!codes) this.encoded.set(part, (codes = this.encode(part).slice()));
    return codes;
  }

  /** As `render` would print the text, so that a letter and the look-alike that draws it compare equal. */
  spell(text: Text): string {
    const spellCodes = (codes: readonly number[]): string => codes.map((code) => this.rom.characterOf(code)).join('');
    const spellCharacter = (character: string): string => {
      const codes = this.lookUp(character);
      return codes ? spellCodes(codes) : character;
    };
    return text.parts
      .map((part) => (part.kind === 'characters' ? part.text.replace(CHARACTER, spellCharacter) : spellCodes(this.codesOf(part))))
      .join('');
  }

  private noteControl(part: TextPart & { kind: 'code' }): number {
    const { span, code } = part;
    const text = span.file.text.slice(span.start, span.end);
    if (/^\\[a-z]$/.test(text) && !this.encoded.has(part) && this.controls.length < LIMITS.problems && this.controls.at(-1)?.pieces.length !== LIMITS.problems) {
      const piece = { span, text, bytes: [code], kind: 'simple-escape' } as const;
      // "\r\n" is one fault.
      const last = this.controls.at(-1);
      if (last?.span.end !== span.start) this.controls.push({ kind: 'string', span, pieces: [piece] });
      else this.controls[this.controls.length - 1] = { ...last, span: { ...last.span, end: span.end }, pieces: [...last.pieces, piece] };
      this.encoded.set(part, [code]);
    }
    return code;
  }

  private encode({ text, span }: TextPart & { kind: 'characters' }): number[] {
    const codes: number[] = [];
    const isEscape = text.length !== span.end - span.start;
    let start = span.start;
    for (const character of MARK.test(text) ? (text.match(CHARACTER) ?? []) : text) {
      const found = this.lookUp(character);
      const end = start + character.length;
      if (found?.length === 1) codes.push(found[0]);
      else if (found) codes.push(...found);
      else {
        codes.push(QUESTION_MARK);
        const place = isEscape ? span : { file: span.file, start, end };
        if (this.missing.length < LIMITS.problems) this.missing.push({ character: character.normalize(), span: place });
      }
      start = end;
    }
    return codes;
  }

  private lookUp(character: string): readonly number[] | undefined {
    return this.rom.codesOf(character) ?? this.rom.codesOf(NO_BREAK_SPACE.test(character) ? ' ' : character.normalize());
  }
}
