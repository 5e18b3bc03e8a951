import { type SourceFile, type Span, type TextEdit, textOf } from '../source/files';
import { lineStarts, positionAt } from '../source/lines';
import { hasBlock, isClosed } from './blocks';
import { parseScript } from './parse';
import { type Token, tokensOf } from './tokens';
import type { Statement } from './tree';

export interface FormatOptions {
  readonly tabSize: number;
  readonly insertSpaces: boolean;
}

/** A token, glyph row or comment, and how it is to be written. None crosses a line end. */
interface Piece {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** What parts it from the piece before it on its line. */
  readonly gap: string;
  /** Its line's indentation, if it comes first. */
  readonly depth: number;
}

const WIDEST_INDENT = 16;

/**
 * One edit for each line that changes. Lines are never joined or split, and a line with a fault keeps its
 * text, so the result parses as the original does.
 */
export function formatScript(file: SourceFile, { tabSize, insertSpaces }: FormatOptions): TextEdit[] {
  const { statements, comments, problems } = parseScript(file);
  const layout = new Layout(file);
  for (const { span } of problems) layout.keep(span);
  for (const statement of statements) layout.statement(statement, 0);
  layout.comments(comments);
  return layout.edits(insertSpaces ? ' '.repeat(Math.min(Math.max(tabSize || 1, 1), WIDEST_INDENT)) : '\t');
}

class Layout {
  private readonly pieces: Piece[] = [];
  private readonly keptLines = new Set<number>();

  constructor(private readonly file: SourceFile) {}

  keep({ start, end }: Span): void {
    const last = this.lineOf(Math.max(start, end - 1));
    for (let line = this.lineOf(start); line <= last; line++) this.keptLines.add(line);
  }

  statement(statement: Statement, depth: number): void {
    const { span } = statement;
    // Where an unclosed block was meant to end is not known, so neither is the depth of its lines.
    if (statement.kind === 'invalid' || (hasBlock(statement) && !isClosed(statement))) return this.keep(span);
    for (const piece of headOf(statement, depth)) this.pieces.push(piece);
    if (!hasBlock(statement)) return;
    if (statement.kind === 'glyph') for (const row of statement.rows) this.pieces.push(verbatim(row.span, depth + 1));
    else for (const inner of statement.body.statements) this.statement(inner, depth + 1);
    this.pieces.push(verbatim({ ...span, start: span.end - 1 }, depth));
  }

  /** Comes after the statements, since a comment is indented like the code below it. */
  comments(comments: readonly Span[]): void {
    const { file } = this;
    const code = [...this.pieces];
    let next = 0;
    for (const comment of comments) {
      while (next < code.length && code[next].start < comment.start) next++;
      const below = code.at(next);
      const depth = below ? below.depth + Number(below.text === '}') : 0;
      // The gap after code stays, as it often lines comments up.
      const gap = next > 0 ? file.text.slice(code[next - 1].end, comment.start) : '';
      this.pieces.push({ start: comment.start, end: comment.end, text: textOf(comment).trimEnd(), gap: gap || ' ', depth });
    }
    this.pieces.sort((a, b) => a.start - b.start);
  }

  edits(indent: string): TextEdit[] {
    const { file, pieces } = this;
    let next = 0;
    return lineStarts(file).flatMap((start, line, starts) => {
      const old = file.text.slice(start, starts.at(line + 1)).replace(/\r?\n$|\r$/, '');
      const span = { file, start, end: start + old.length };
      const first = next;
      while (next < pieces.length && pieces[next].start <= span.end) next++;
      const own = pieces.slice(first, next);
      if (this.keptLines.has(line) || !covers(own, span)) return [];
      const text = own.map((piece, i) => (i === 0 ? indent.repeat(piece.depth) : piece.gap) + piece.text).join('');
      // With nothing between them, a lone CR and an LF would become one line end.
      if (text === '' && file.text[start - 1] === '\r' && file.text[span.end] === '\n') return [];
      return text === old ? [] : { span, text };
    });
  }

  private lineOf(offset: number): number {
    return positionAt(this.file, offset).line;
  }
}

/** Whether rebuilding the line from these pieces loses only white space. */
function covers(pieces: readonly Piece[], { file, start, end }: Span): boolean {
  const isBlank = (from: number, to: number): boolean => file.text.slice(from, to).trim() === '';
  return pieces.every((piece, i) => isBlank(i === 0 ? start : pieces[i - 1].end, piece.start)) && isBlank(pieces.at(-1)?.end ?? start, end);
}

function verbatim(span: Span, depth: number): Piece {
  return { start: span.start, end: span.end, text: textOf(span), gap: ' ', depth };
}

/** A statement as far as its opening brace, or all of it. */
function headOf(statement: Statement, depth: number): Piece[] {
  const { span, keyword } = statement;
  const tokens = tokensOf({ ...span, end: headEnd(statement) });
  // An id such as PC2402LRS-ANH-H is one word, not a subtraction.
  if (statement.kind === 'model') return [{ ...verbatim(keyword, depth), text: 'model' }, verbatim({ ...span, start: tokens[1].start }, depth)];

  const words = fixedWords(statement, tokens);
  const isUnary = (i: number): boolean =>
    ['-', '+', '~', '!'].includes(tokens[i].text) && (words.has(tokens[i - 1].start) || (tokens[i - 1].kind === 'symbol' && tokens[i - 1].text !== ')'));
  const isJoined = (i: number): boolean => {
    const [before, text] = [tokens[i - 1].text, tokens[i].text];
    if (text === ',' || text === ')' || before === '(' || isUnary(i - 1)) return true;
    if (statement.kind === 'function') return text === '=' || before === '=';
    return text === '(' && (statement.kind === 'def' || (statement.kind === 'call' && i === 1));
  };
  const endsInUnit = statement.kind === 'wait' || statement.kind === 'pace';
  return tokens.map(({ start, end, text }, i) => {
    if (words.has(start)) text = text.toLowerCase();
    else if (endsInUnit && i === tokens.length - 1) text = text.replace(/[um]?s$/i, (unit) => unit.toLowerCase());
    return { start, end, text, gap: i > 0 && isJoined(i) ? '' : ' ', depth };
  });
}

function headEnd(statement: Statement): number {
  if (statement.kind === 'glyph') return statement.rows.at(0)?.span.start ?? statement.span.end - 1;
  return 'body' in statement ? statement.body.span.start + 1 : statement.span.end;
}

/** Where the language's own words start. Their letter case is free; that of names is not. */
function fixedWords(statement: Statement, tokens: readonly Token[]): Set<number> {
  const first = (count: number): Set<number> => new Set(tokens.slice(0, count).map(({ start }) => start));
  switch (statement.kind) {
    case 'call':
      return first(0);
    case 'display':
    case 'entry':
    case 'shift':
      return first(statement.kind === 'shift' ? 3 : tokens.length);
    case 'wait':
    case 'pace':
      return first('amount' in (statement.kind === 'wait' ? statement.until : statement.pace) ? 1 : 2);
    case 'glyph':
      return statement.slot ? first(1).add(tokens[2].start) : first(1);
    case 'function':
      return new Set(tokens.filter(({ start }, i) => i === 0 || tokens.at(i + 1)?.text === '=' || start === statement.font?.span.start).map(({ start }) => start));
    default:
      return first(1);
  }
}
