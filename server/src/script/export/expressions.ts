import type { Rom } from '../../models/roms';
import { type Span, textOf } from '../../source/files';
import { constant, type Environment, evaluate, type Value } from '../evaluate';
import { Fault } from '../fault';
import type { BinaryOperator, Expression, Name, TextPart, UnaryOperator } from '../tree';
import { asTruth, atLeast, bracketed, cast, type Code, COMPARISONS, converted, isTruth, operandOf, typeFor, wholeNumber, wider } from './code';
import { characterLiteral, hex, isPlain } from './spelling';

export interface Surroundings {
  readonly rom: Rom;
  codeOfName(use: Name): Code;
  romCodeOf(character: TextPart): number;
  /** The name of a function that returns its argument. */
  identity(): string;
}

/** Folding sees only numbers. */
const NO_NAMES: Environment = { valueOf: () => constant(0), codeOf: () => 0, countStep: () => undefined };

/** Writes a script's expressions so that C gives the same values, whatever the width of its `int`. */
export class Expressions {
  constructor(private readonly surroundings: Surroundings) {}

  write(node: Expression): Code {
    switch (node.kind) {
      case 'number':
        return numberLiteral(node);
      case 'character':
        return this.character(node.part);
      case 'name':
        return this.surroundings.codeOfName(node.name);
      case 'group':
        return this.write(node.inner);
      case 'unary':
        return this.unary(node.operator, this.write(node.operand), node.span);
      case 'binary':
        return this.binary(node.operator, this.write(node.left), this.write(node.right), node.span);
      case 'choice':
        return choice(this.write(node.test), this.write(node.ifTrue), this.write(node.ifFalse));
    }
  }

  binary(operator: BinaryOperator, left: Code, right: Code, span: Span): Code {
    const operands = [left, right].map((code) => numberNode(code, span));
    const value = operands[0] && operands[1] && fold({ kind: 'binary', operator, left: operands[0], right: operands[1], span })?.number;
    const join = (a: Code, b: Code, type = wider(a.type, b.type)): Code => {
      return { text: `${operandOf(operator, a, 'left')} ${operator} ${operandOf(operator, b, 'right')}`, type, operator, value };
    };
    if (operator === '&&' || operator === '||') return join(asTruth(left), asTruth(right), 'int');
    if (COMPARISONS.includes(operator)) {
      const [a, b] = [left, right].map((code) => (isTruth(code) ? this.hidden(code) : code));
      if (!isForegone(a, b)) return join(a, b, 'int');
      return a.value === undefined ? join(this.hidden(a), b, 'int') : join(a, this.hidden(b), 'int');
    }
    const takesReals = '*/+-'.includes(operator);
    let [a, b] = takesReals ? [left, right] : [whole(left), whole(right)];
    // Such faults are errors in a script, unless they stand in code that never runs.
    if (operands[0] && operands[1] && value === undefined) a = this.hidden(a);
    if (operator === '<<' || operator === '>>') {
      if (b.value !== undefined && (b.value < 0 || b.value > 31)) b = this.hidden(b);
      const isLong = b.value === undefined || b.value > 15 || (operator === '<<' && (value === undefined || typeFor(value) !== 'int'));
      if (operator === '>>' || !wrapsAround(a, b)) return join((a = isLong ? atLeast(a, 'int32_t') : a), b, a.type);
      return { text: `(int32_t)(${cast(a, 'uint32_t')} << ${operandOf(operator, b, 'right')})`, type: 'int32_t', operator: 'unary', value };
    }
    if ('&|^'.includes(operator)) {
      // gcc takes 2 ^ 8 for a power.
      const code = join(operator === '^' && /^(2|10)$/.test(a.text) ? wholeNumber(Number(a.text), hex(Number(a.text))) : a, b);
      // The script's bit operators give 32 signed bits.
      return { ...(code.type === 'int64_t' ? converted(code, 'int32_t') : code), mask: operator === '^' ? undefined : (a.value ?? b.value) };
    }
    if ('/%'.includes(operator) && b.value === 0) b = this.hidden(b);
    const type = wider(a.type, b.type);
    const needed = value === undefined ? 'int32_t' : typeFor(value);
    return join(wider(type, needed) === type ? a : converted(a, needed), b);
  }

  private unary(operator: UnaryOperator, operand: Code, span: Span): Code {
    const node = numberNode(operand, span);
    const value = node && fold({ kind: 'unary', operator, operand: node, span })?.number;
    if (operator === '+') return operand;
    if (operator === '!') return { text: `!${bracketed(asTruth(operand))}`, type: 'int', operator, value };
    if (operator === '-') {
      const widened = atLeast(operand, value === undefined ? 'int32_t' : typeFor(value));
      return { text: `-${bracketed(widened)}`, type: widened.type, operator: 'unary', value };
    }
    const bits = whole(isTruth(operand) ? this.hidden(operand) : operand);
    const narrowed = bits.type === 'int64_t' ? converted(bits, 'int32_t') : bits;
    return { text: `~${bracketed(narrowed)}`, type: narrowed.type, operator: 'unary', value };
  }

  private character(part: TextPart): Code {
    const { rom } = this.surroundings;
    const value = this.surroundings.romCodeOf(part);
    const shown = part.kind === 'characters' && !isPlain(value, rom) && /^[\p{L}\p{N}\p{P}\p{S}]$/u.test(part.text) ? ` /* ${part.text} */` : '';
    return { text: characterLiteral(value, rom) + shown, type: 'int', value };
  }

  /** Keeps the compiler from seeing what an operand is. */
  private hidden(code: Code): Code {
    return code.type === 'double' ? code : { text: `${this.surroundings.identity()}(${code.text})`, type: 'int64_t' };
  }
}

function numberLiteral({ value, real, span }: Expression & { kind: 'number' }): Code {
  const written = textOf(span);
  if (real) return { text: written.replace(/f$/i, ''), type: 'double', value };
  // C99 has no binary numbers.
  return wholeNumber(value, /^0b/i.test(written) || value > Number.MAX_SAFE_INTEGER ? hex(Math.min(value, Number.MAX_SAFE_INTEGER)) : written.replace(/[ul]+$/i, ''));
}

function choice(test: Code, ifTrue: Code, ifFalse: Code): Code {
  const text = `${operandOf('?', asTruth(test), 'left')} ? ${operandOf('+', ifTrue, 'left')} : ${operandOf('+', ifFalse, 'left')}`;
  const chosen = test.value === undefined ? undefined : test.value ? ifTrue : ifFalse;
  const code: Code = { text, type: wider(ifTrue.type, ifFalse.type), operator: '?', value: chosen?.value };
  // In C one real arm makes the other real too.
  return chosen && code.type === 'double' ? converted(code, chosen.type) : code;
}

/** A parameter is real if any call passes it a real, but only whole values reach an operator that needs them. */
function whole(code: Code): Code {
  return code.type === 'double' ? converted(code, 'int32_t') : code;
}

/** Whether a left shift may push bits out of 32, or move a sign, which C leaves undefined for signed numbers. */
function wrapsAround(shifted: Code, count: Code): boolean {
  if (shifted.type === 'int64_t' || (shifted.value ?? 0) < 0) return true;
  return (shifted.value ?? 1) * 2 ** (count.value ?? 0) > 0x7fff_ffff;
}

/** A comparison whose result gcc can foresee, and warns about. */
function isForegone(a: Code, b: Code): boolean {
  const cannotEqual = ({ operator, mask }: Code, { value }: Code): boolean =>
    mask !== undefined && value !== undefined && (operator === '|' ? value | mask : value & mask) !== value;
  const mayBeOutOfRange = ({ operator, type, value }: Code, other: Code): boolean =>
    value === undefined && (operator === '?' || type === 'int') && other.value !== undefined && typeFor(other.value) !== 'int';
  const isTermOf = ({ text, value }: Code, sum: Code): boolean => value === undefined && (sum.operator === '+' || sum.operator === '-') && sum.text.split(' ').includes(text);
  return a.text === b.text || [cannotEqual, mayBeOutOfRange, isTermOf].some((test) => test(a, b) || test(b, a));
}

function numberNode({ value, type }: Code, span: Span): Expression | undefined {
  return value === undefined ? undefined : { kind: 'number', value, real: type === 'double', span };
}

function fold(node: Expression): Value | undefined {
  try {
    return evaluate(node, NO_NAMES);
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}
