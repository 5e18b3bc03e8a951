import { TIME_UNITS } from '../settings/durations';
import { quoted } from '../settings/suggest';
import { limitFault, syntaxFault } from './fault';
import type { Lexer } from './lexer';
import { LIMITS } from './limits';
import { parseCharacter } from './parse-text';
import type { BinaryOperator, Duration, Expression, Name, UnaryOperator } from './tree';

/** C's order, loosest first. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ['||'], ['&&'], ['|'], ['^'], ['&'], ['==', '!='], ['<', '<=', '>', '>='], ['<<', '>>'], ['+', '-'], ['*', '/', '%'],
];
const PRECEDENCE = new Map<string, number>(LEVELS.flatMap((level, i) => level.map((operator) => [operator, i] as const)));
const UNARY = new Set(['-', '+', '~', '!']);

const PLAIN = /^(?:0|[1-9]\d*|0x[\da-f]+)$/i;
const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)(?:ul{0,2}|l{1,2}u?)?$/i;
const REAL = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)f?$/i;
const UNIT_SUFFIX = /[um\u00B5\u03BC]?s$/i;

export function parseExpression(lexer: Lexer): Expression {
  return new ExpressionParser(lexer, false).choice();
}

export function parseExpressionList(lexer: Lexer): Expression[] {
  const list = [parseExpression(lexer)];
  while (lexer.accept(',')) list.push(parseExpression(lexer));
  return list;
}

/** An expression and a unit, which applies to all of it: `2ms`, `STEP * 2 ms`. */
export function parseDuration(lexer: Lexer): Duration {
  const { start } = lexer;
  const amount = new ExpressionParser(lexer, true).choice();
  const unitUs = lexer.is('name') ? TIME_UNITS.get(lexer.text.toLowerCase()) : undefined;
  if (unitUs === undefined) throw lexer.unexpected('a unit (us, ms or s)');
  lexer.next();
  if (lexer.is('symbol') && PRECEDENCE.has(lexer.text)) {
    throw syntaxFault(lexer.span(), 'The unit comes last, as in 2 * 10 ms.');
  }
  return { amount, unitUs, span: lexer.spanFrom(start) };
}

export function parseName(lexer: Lexer, wanted: string): Name {
  if (!lexer.is('name')) throw lexer.unexpected(wanted);
  return { text: lexer.text, span: lexer.take() };
}

class ExpressionParser {
  private nesting = 0;
  private operators = 0;

  constructor(
    private readonly lexer: Lexer,
    private readonly isDuration: boolean,
  ) {}

  choice(): Expression {
    const { lexer } = this;
    if (++this.nesting > LIMITS.nesting) {
      throw limitFault(lexer.span(), `This expression is nested more than ${LIMITS.nesting} deep, which is the limit.`);
    }
    let result = this.binary(0);
    if (lexer.at('?')) {
      this.takeOperator();
      const ifTrue = this.choice();
      lexer.expect(':');
      result = { kind: 'choice', test: result, ifTrue, ifFalse: this.choice(), span: lexer.spanFrom(result.span.start) };
    }
    this.nesting--;
    return result;
  }

  private binary(loosest: number): Expression {
    const { lexer } = this;
    let left = this.operand();
    for (;;) {
      const level = lexer.is('symbol') ? PRECEDENCE.get(lexer.text) : undefined;
      if (level === undefined || level < loosest) return left;
      const operator = this.takeOperator() as BinaryOperator;
      left = { kind: 'binary', operator, left, right: this.binary(level + 1), span: lexer.spanFrom(left.span.start) };
    }
  }

  private operand(): Expression {
    const { lexer } = this;
    const { start } = lexer;
    if (lexer.is('number')) return this.number();
    if (lexer.is('character')) return { kind: 'character', part: parseCharacter(lexer), span: lexer.spanFrom(start) };
    if (lexer.is('name')) {
      const name = parseName(lexer, 'a name');
      return { kind: 'name', name, span: name.span };
    }
    if (lexer.is('symbol') && UNARY.has(lexer.text)) {
      const operator = this.takeOperator() as UnaryOperator;
      return { kind: 'unary', operator, operand: this.operand(), span: lexer.spanFrom(start) };
    }
    if (!lexer.accept('(')) throw lexer.unexpected('a number');
    const inner = this.choice();
    lexer.expect(')');
    return { kind: 'group', inner, span: lexer.spanFrom(start) };
  }

  private number(): Expression {
    const { lexer } = this;
    if (PLAIN.test(lexer.text)) return { kind: 'number', value: Number(lexer.text), real: false, span: lexer.take() };
    const unit = UNIT_SUFFIX.exec(lexer.text)?.[0] ?? '';
    const literal = literalOf(lexer.text.slice(0, lexer.text.length - unit.length));
    if (!literal) {
      const hint = /^0\d+$/.test(lexer.text) ? ' A leading 0 means octal, as in C.' : '';
      const units = this.isDuration ? ' The units are us, ms and s.' : '';
      throw syntaxFault(lexer.span(), `${quoted(lexer.text)} is not a number.${hint}${units}`);
    }
    if (unit && !this.isDuration) {
      throw syntaxFault(lexer.span(), 'Only wait and pace take a unit. Give a plain number here, and write "wait NAME ms".');
    }
    // The unit is read again as the next token.
    lexer.end -= unit.length;
    return { kind: 'number', value: literal.value, real: literal.real, span: lexer.take() };
  }

  private takeOperator(): string {
    const { text } = this.lexer;
    const span = this.lexer.take();
    if (++this.operators > LIMITS.operatorsPerExpression) {
      throw limitFault(span, `This expression has more than ${LIMITS.operatorsPerExpression} operators, which is the limit.`);
    }
    return text;
  }
}

function literalOf(text: string): { value: number; real: boolean } | undefined {
  const digits = INTEGER.exec(text)?.[1];
  if (digits === undefined) {
    const real = REAL.exec(text)?.[1];
    return real === undefined ? undefined : { value: Number(real), real: true };
  }
  const value = Number(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return Number.isNaN(value) ? undefined : { value, real: false };
}
