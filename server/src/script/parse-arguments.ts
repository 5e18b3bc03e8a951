import { closest, oneOf, quoted } from '../settings/suggest';
import { Fault, misspelling, syntaxFault } from './fault';
import type { Keyword } from './keywords';
import type { Lexer } from './lexer';
import { parseDuration, parseExpression, parseExpressionList, parseName } from './parse-expression';
import { parseText } from './parse-text';
import type { Duration, Expression, Font, StatementBody, Word } from './tree';

const FONTS: readonly Font[] = ['5x8', '5x10', '5x11'];

/** What follows the keyword, for the statements that declare nothing and have no block. */
export function parseArguments(lexer: Lexer, kind: Exclude<Keyword, 'glyph' | 'const' | 'repeat' | 'def'>): StatementBody {
  switch (kind) {
    case 'init':
    case 'clear':
    case 'home':
    case 'read':
      return { kind };
    case 'model':
      return parseModel(lexer);
    case 'bus':
      return { kind, wires: parseWord(lexer, ['4', '8']) };
    case 'pace':
      return { kind, pace: parseWordOrDuration(lexer, ['short', 'busy', 'none']) };
    case 'wait':
      return { kind, until: parseWordOrDuration(lexer, ['busy']) };
    case 'function':
      return parseFunctionSet(lexer);
    case 'display':
      return { kind, words: [parseWord(lexer, ['on', 'off']), ...parseFlags(lexer, ['cursor', 'blink'])] };
    case 'entry':
      return { kind, words: [parseWord(lexer, ['increment', 'decrement']), ...parseFlags(lexer, ['shift'])] };
    case 'shift': {
      const target = parseWord(lexer, ['display', 'cursor']);
      const direction = parseWord(lexer, ['left', 'right']);
      return { kind, target, direction, count: lexer.atStatementEnd() ? undefined : parseExpression(lexer) };
    }
    case 'ddram':
    case 'cgram':
    case 'cmd':
    case 'nibble':
      return { kind, value: parseExpression(lexer) };
    case 'goto': {
      const row = parseExpression(lexer);
      lexer.expect(',');
      return { kind, row, column: parseExpression(lexer) };
    }
    case 'print':
      return { kind, text: parseText(lexer) };
    case 'data':
      return { kind, values: parseExpressionList(lexer) };
    case 'load':
      return { kind, name: parseName(lexer, "a glyph's name") };
    case 'expect': {
      const row = parseExpression(lexer);
      lexer.accept(',');
      return { kind, row, text: parseText(lexer) };
    }
  }
}

export function parseWord<T extends string>(lexer: Lexer, choices: readonly T[]): Word<T> {
  const typed = lexer.text.toLowerCase();
  const text = choices.find((choice) => choice === typed);
  if (text !== undefined) return { text, span: lexer.take() };
  if (!lexer.is('name') && !lexer.is('number')) throw lexer.unexpected(oneOf(choices));
  throw new Fault(misspelling(lexer.span(), `Expected ${oneOf(choices)}, but found ${quoted(lexer.text)}.`, choices));
}

function parseModel(lexer: Lexer): StatementBody {
  if (lexer.atStatementEnd()) throw lexer.unexpected('a model, such as 16x2,');
  if (lexer.is('string') && lexer.closed) {
    const span = { file: lexer.file, start: lexer.start + 1, end: lexer.end - 1 };
    const text = lexer.text.slice(1, -1);
    lexer.next();
    return { kind: 'model', id: { text, span } };
  }
  lexer.widenToWord();
  return { kind: 'model', id: parseName(lexer, 'a model') };
}

function parseFlags<T extends string>(lexer: Lexer, choices: readonly T[]): Word<T>[] {
  const flags: Word<T>[] = [];
  while (lexer.is('name') && flags.length < choices.length) {
    flags.push(parseWord(lexer, choices.filter((choice) => !flags.some((flag) => flag.text === choice))));
  }
  return flags;
}

function parseWordOrDuration<T extends string>(lexer: Lexer, words: readonly T[]): Word<T> | Duration {
  if (lexer.atStatementEnd()) throw lexer.unexpected(oneOf([...words, 'a time']));
  const isWord = lexer.is('name') && closest(lexer.text, words) !== undefined;
  // A constant may be spelled like one of the words, but then a unit follows.
  return isWord && lexer.isLastOfStatement() ? parseWord(lexer, words) : parseDuration(lexer);
}

function parseFunctionSet(lexer: Lexer): StatementBody {
  const { start } = lexer;
  const numbers: { bits?: Expression; lines?: Expression } = {};
  let font: Word<Font> | undefined;
  do {
    const field = parseWord(lexer, ['bits', 'lines', 'font']);
    if (field.text === 'font' ? font : numbers[field.text]) throw syntaxFault(field.span, `"${field.text}" is given twice.`);
    lexer.expect('=');
    if (field.text === 'font') font = parseWord(lexer, FONTS);
    else numbers[field.text] = parseExpression(lexer);
    lexer.accept(',');
  } while (!lexer.atStatementEnd());
  const { bits, lines } = numbers;
  if (!bits || !lines) throw syntaxFault(lexer.spanFrom(start), `Expected ${bits ? 'lines' : 'bits'} as well.`);
  return { kind: 'function', bits, lines, font };
}
