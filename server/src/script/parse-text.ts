import type { Span } from '../source/files';
import { syntaxFault } from './fault';
import type { Lexer } from './lexer';
import type { Text, TextPart } from './tree';

const CONTROL_CODES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const SELF_ESCAPES = '\\"\'?{}“”‘’';
// Unlike C, \x ends after two digits, so "\xDFC" is a degree sign and a C.
const ESCAPE = /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3})|u([\da-fA-F]{4})|([^]?))/uy;
const GLYPH = /\{([\p{L}_][\p{L}\p{N}_]*)\}/uy;

/** Takes the current string token. */
export function parseText(lexer: Lexer): Text {
  if (!lexer.is('string')) throw lexer.unexpected('text in double quotes');
  const parts = partsOf(lexer, '\\{}');
  return { span: lexer.take(), parts };
}

/** Takes the current character token. */
export function parseCharacter(lexer: Lexer): TextPart {
  const parts = partsOf(lexer, '\\');
  const [part] = parts;
  if (parts.length !== 1 || (part.kind === 'characters' && [...part.text.normalize()].length !== 1)) {
    throw syntaxFault(lexer.span(), 'Single quotes hold one character. Text goes in double quotes, after print.');
  }
  lexer.next();
  return part;
}

function partsOf(lexer: Lexer, special: string): TextPart[] {
  if (!lexer.closed) throw syntaxFault(lexer.span(), 'The closing quote is missing.');
  const { file } = lexer;
  const end = lexer.end - 1;
  const parts: TextPart[] = [];
  for (let start = lexer.start + 1; start < end; ) {
    let at = start;
    while (at < end && !special.includes(file.text[at])) at++;
    const span = { file, start, end: Math.max(at, start + 1) };
    let part: TextPart;
    if (at > start) part = { kind: 'characters', text: file.text.slice(start, at), span };
    else part = file.text[at] === '\\' ? escapeAt(span) : braceAt(span);
    parts.push(part);
    start = part.span.end;
  }
  // A copy has no room to grow, which is most of a short array.
  return parts.slice();
}

function escapeAt({ file, start }: Span): TextPart {
  ESCAPE.lastIndex = start;
  const [whole, hex, octal, unicode, other] = ESCAPE.exec(file.text) ?? ['\\'];
  const span = { file, start, end: start + whole.length };
  if (unicode) return { kind: 'characters', text: String.fromCharCode(parseInt(unicode, 16)), span };
  if (other && SELF_ESCAPES.includes(other)) return { kind: 'characters', text: other, span };
  const code: number | undefined = hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : CONTROL_CODES[other];
  if (code === undefined) {
    throw syntaxFault(span, `"${whole}" is not an escape. Write \\xDF for a ROM code, or \\\\ for a backslash.`);
  }
  if (code > 0xff) throw syntaxFault(span, `"${whole}" is ${code}, which does not fit in a byte.`);
  return { kind: 'code', code, span };
}

function braceAt(span: Span): TextPart {
  const { file, start } = span;
  const brace = file.text[start];
  if (file.text[start + 1] === brace) return { kind: 'characters', text: brace, span: { file, start, end: start + 2 } };
  if (brace === '}') return { kind: 'characters', text: brace, span };
  GLYPH.lastIndex = start;
  const found = GLYPH.exec(file.text);
  if (!found) throw syntaxFault(span, 'A brace opens a glyph\'s name, as in {bell}. Write {{ for the brace itself.', '{{');
  const end = start + found[0].length;
  const name = { text: found[1], span: { file, start: start + 1, end: end - 1 } };
  return { kind: 'glyph', name, span: { file, start, end } };
}
