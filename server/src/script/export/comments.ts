import { type Span, textOf } from '../../source/files';
import type { Script } from '../tree';
import { lineComment } from './spelling';

/** The header states these again, as they came out after all the settings were merged. */
const RESTATED = /^\/\/\s*lcd:\s*(model|controller|rom|pace|oscillatorKhz|modules)\b/;
const IGNORE = /^\/\/\s*lcd:\s*ignore\b/;
/** Anything else that would be read as a setting in C. */
const LOOKS_LIKE_SETTING = /^(\/[/*]+\s*lcd):/i;
const EMPTY_LINE = /(?:\r\n|\r(?!\n)|\n)[^\S\r\n]*[\r\n]/;

/** Hands out a script's comments and empty lines, each once, as its statements are visited in order. */
export class Comments {
  private next = 0;
  private position = 0;

  constructor(private readonly script: Script) {}

  /** The lines that stand between the last thing visited and `offset`. */
  before(offset: number): string[] {
    const { comments } = this.script;
    const lines: string[] = [];
    while (this.next < comments.length && comments[this.next].start < offset) {
      lines.push(...this.gapTo(comments[this.next].start), ...this.take());
    }
    return [...lines, ...this.gapTo(offset)];
  }

  /** The comment that ends the line at `offset`, with a space before it; or nothing. */
  after(offset: number): string {
    const comment: Span | undefined = this.script.comments[this.next];
    this.position = offset;
    if (!comment || comment.start < offset || !/^[^\S\r\n]*$/.test(comment.file.text.slice(offset, comment.start))) return '';
    return this.take().map((text) => ` ${text}`).join('');
  }

  private gapTo(offset: number): string[] {
    const gap = this.script.file.text.slice(this.position, offset);
    this.position = offset;
    return EMPTY_LINE.test(gap) ? [''] : [];
  }

  private take(): string[] {
    const comment = this.script.comments[this.next++];
    this.position = comment.end;
    const text = lineComment(textOf(comment));
    if (RESTATED.test(text)) return [];
    return [IGNORE.test(text) ? text : text.replace(LOOKS_LIKE_SETTING, '$1 -')];
  }
}
