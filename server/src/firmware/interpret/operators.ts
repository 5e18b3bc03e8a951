import type { Span } from '../../source/files';
import { stringOperator } from '../runtime/string-class';
import { COMPARISONS } from '../syntax/operators';
import type { ExpressionOf } from '../syntax/tree';
import { dereference } from './access';
import { type Binary, COMPARE, costOf, fits, operation, wrapper } from './arithmetic';
import { callOperator } from './callees';
import type { Context } from './context';
import { addressFor, convert, fold } from './convert';
import { compileExpression } from './expressions';
import { constant, type Operand } from './operand';
import { BOOL, integer, isArithmetic, pointee, STRING, type Type } from './types';

export function compileUnary(context: Context, { operator, operand: inner, span }: ExpressionOf<'unary'>): Operand {
  const { types, board } = context.machine;
  const operand = compileExpression(context, inner);
  if (operator === '&') {
    if (operand.type.kind === 'function') return { ...operand, type: types.pointerTo(operand.type) };
    const type = types.pointerTo(operand.type);
    return operand.register ? constant(type, operand.register.address) : { type, value: operand.place?.address ?? addressFor(context, operand, operand.type) };
  }
  const overloaded = callOperator(context, operator, [operand], span);
  if (overloaded) return overloaded;
  if (operator === '*') return dereference(context, operand);
  const { value } = operand;
  // On the 8051, `~` on a bit inverts that bit alone.
  const isBit = operator === '~' && operand.type === BOOL && types.target.pointerBytes === 2 && !context.machine.isCpp;
  if (operator === '!' || isBit) return fold(context, types.int, [operand], () => (value() === 0 ? 1 : 0));
  const type = types.promoted(operand.type);
  if (operator === '+') return convert(context, operand, type);
  if (type.kind === 'float') return fold(context, type, [operand], () => -value());
  const apply = operation(operator === '-' ? '*' : '^', type, board);
  return fold(context, type, [operand], () => apply(value(), -1));
}

export function compileBinary(context: Context, expression: ExpressionOf<'binary' | 'assign'>): Operand {
  const { operator, span } = expression;
  const { int } = context.machine.types;
  const [left, right] = [compileExpression(context, expression.left), compileExpression(context, expression.right)];
  const [a, b] = [left.value, right.value];
  if (operator === ',') return { type: right.type, value: () => (a(), b()) };
  if (operator === '&&') return left.constant === 0 ? constant(int, 0) : fold(context, int, [left, right], () => (a() !== 0 && b() !== 0 ? 1 : 0));
  if (operator === '||') return left.constant ? constant(int, 1) : fold(context, int, [left, right], () => (a() !== 0 || b() !== 0 ? 1 : 0));
  const overloaded = callOperator(context, operator, [left, right], span);
  if (overloaded) return overloaded;
  const { type, apply } = combine(context, operator, left.type, right.type, span);
  const known = right.constant;
  return fold(context, type, [left, right], known === undefined ? (): number => apply(a(), b()) : (): number => apply(a(), known));
}

/** A binary operator on values of these types, conversions included. */
export function combine(context: Context, operator: string, left: Type, right: Type, span: Span): { type: Type; apply: Binary } {
  const { machine } = context;
  const { types, board } = machine;
  const isComparison = COMPARISONS.has(operator);
  if (left.kind === 'string' || right.kind === 'string') {
    return { type: isComparison ? types.int : STRING, apply: stringOperator(machine, operator, left, right) };
  }
  if (left.kind === 'record' || right.kind === 'record') return { type: types.int, apply: context.unsupported(`The operator ${operator} on this class`, span).value };
  const [leftSize, rightSize] = [pointee(left)?.size, pointee(right)?.size];
  if (isComparison && !(isArithmetic(left) && isArithmetic(right))) return { type: types.int, apply: COMPARE[operator] };
  if (operator === '-' && leftSize !== undefined && rightSize !== undefined) {
    return { type: integer(types.size.size, true), apply: (a, b) => Math.trunc((a - b) / (leftSize || 1)) };
  }
  if ((operator === '+' || operator === '-') && (leftSize ?? rightSize) !== undefined) {
    const wrap = wrapper(types.size, board);
    const [leftScale, rightScale] = [rightSize ?? 1, (leftSize ?? 1) * (operator === '-' ? -1 : 1)];
    return { type: types.decayed(leftSize === undefined ? right : left), apply: (a, b) => wrap(a * leftScale + b * rightScale) };
  }
  const isShift = operator === '<<' || operator === '>>';
  const type = isShift ? types.promoted(left) : types.common(left, right);
  const exact = isComparison ? COMPARE[operator] : operation(operator, type, board);
  context.weight += costOf(operator, type, types.target.pointerBytes);
  if (isShift && types.target.exposesCarry && left.size === 1) {
    return { type, apply: (a, b) => ((board.processor.carry = (a >> (operator === '<<' ? 8 - b : b - 1)) & 1), exact(a, b)) };
  }
  const wrap = wrapper(type, board);
  const apply: Binary = isShift || (fits(left, type) && fits(right, type)) ? exact : (a, b): number => exact(wrap(a), wrap(b));
  return { type: isComparison ? types.int : type, apply };
}

export function compileConditional(context: Context, expression: ExpressionOf<'conditional'>): Operand {
  const { types } = context.machine;
  const test = compileExpression(context, expression.test);
  const arms = [compileExpression(context, expression.whenTrue), compileExpression(context, expression.whenFalse)];
  const [first, second] = arms.map(({ type }) => types.decayed(type));
  const isSame = context.machine.isCpp && first.kind === 'integer' && second.kind === 'integer' && first.flavour !== undefined && first.flavour === second.flavour;
  const type = isArithmetic(first) && isArithmetic(second) && !isSame ? types.common(first, second) : second.kind === 'string' || isArithmetic(first) ? second : first;
  const [whenTrue, whenFalse] = arms.map((arm) => convert(context, arm, type));
  if (test.constant !== undefined) return test.constant === 0 ? whenFalse : whenTrue;
  const [choose, a, b] = [test.value, whenTrue.value, whenFalse.value];
  return { type, value: () => (choose() !== 0 ? a() : b()) };
}
