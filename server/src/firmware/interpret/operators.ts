import type { Span } from '../../source/files';
import type { Processor } from '../board/processor';
import { stringOperator } from '../runtime/string-class';
import { COMPARISONS } from '../syntax/operators';
import type { ExpressionOf } from '../syntax/tree';
import { dereference } from './access';
import { type Binary, COMPARE, comparison, converter, costOf, fits, operation, type Unary, wrapper } from './arithmetic';
import { callOperator } from './callees';
import type { Context } from './context';
import { addressFor, convert, fold, scalarOf } from './convert';
import { compileDelete } from './destroy';
import { compileExpression } from './expressions';
import type { Machine } from './machine';
import { constant, type Evaluate, type Operand, type Place } from './operand';
import { BOOL, FLAG, identical, integer, isArithmetic, pointee, runtimeSize, STRING, type Type } from './types';

/** The type of a comparison. */
const truthType = ({ machine }: Context): Type => (machine.isCpp ? BOOL : machine.types.int);

export function compileUnary(context: Context, { operator, operand: inner, span }: ExpressionOf<'unary'>): Operand {
  const { types, board } = context.machine;
  let operand = compileExpression(context, inner);
  if (operator === 'delete') return compileDelete(context, operand, span);
  if (operator === '&') {
    if (operand.type.kind === 'function') return { ...operand, type: types.pointerTo(operand.type) };
    const type = types.pointerTo(operand.type);
    return operand.register ? constant(type, operand.register.address) : { type, value: operand.place?.address ?? addressFor(context, operand, operand.type) };
  }
  const overloaded = callOperator(context, operator, [operand], span);
  if (overloaded) return overloaded;
  operand = scalarOf(context, operand, span, operator === '!' ? BOOL : types.int);
  if (operator === '*') return dereference(context, operand);
  const { value } = operand;
  const isConstant = operand.constant !== undefined;
  if (operator === '!' || (operator === '~' && operand.type === FLAG)) return fold(context, truthType(context), isConstant, () => (value() === 0 ? 1 : 0));
  const type = types.promoted(operand.type);
  if (operator === '+') return convert(context, operand, type);
  if (type.kind === 'float') return fold(context, type, isConstant, () => -value());
  return fold(context, type, isConstant, appliedToKnown(operation(operator === '-' ? '*' : '^', type, board), value, -1));
}

export function compileBinary(context: Context, expression: ExpressionOf<'binary' | 'assign'>): Operand {
  const { operator, span } = expression;
  const first = compileExpression(context, expression.left);
  const second = compileExpression(context, expression.right);
  if (operator === ',') return { type: second.type, value: inTurn(first.value, second.value) };
  const overloaded = callOperator(context, operator, [first, second], span);
  if (overloaded) return overloaded;
  const wanted = operator === '&&' || operator === '||' ? BOOL : context.machine.types.int;
  const left = scalarOf(context, first, span, wanted);
  const right = scalarOf(context, second, span, wanted);
  const areConstant = left.constant !== undefined && right.constant !== undefined;
  const truth = truthType(context);
  if (operator === '&&') return left.constant === 0 ? constant(truth, 0) : fold(context, truth, areConstant, both(left.value, right.value));
  if (operator === '||') return left.constant ? constant(truth, 1) : fold(context, truth, areConstant, either(left.value, right.value));
  const { type, apply } = combine(context, operator, left.type, right.type, span);
  return fold(context, type, areConstant, right.constant === undefined ? applied(apply, left.value, right.value) : appliedToKnown(apply, left.value, right.constant));
}

const inTurn = (a: Evaluate, b: Evaluate): Evaluate => () => (a(), b());
const both = (a: Evaluate, b: Evaluate): Evaluate => () => (a() !== 0 && b() !== 0 ? 1 : 0);
const either = (a: Evaluate, b: Evaluate): Evaluate => () => (a() !== 0 || b() !== 0 ? 1 : 0);
const applied = (apply: Binary, a: Evaluate, b: Evaluate): Evaluate => () => apply(a(), b());
const appliedToKnown = (apply: Binary, a: Evaluate, known: number): Evaluate => () => apply(a(), known);

interface Combination {
  readonly type: Type;
  readonly apply: Binary;
}

/** A binary operator on values of these types, conversions included. */
export function combine(context: Context, operator: string, left: Type, right: Type, span: Span): Combination {
  const { machine } = context;
  const { types, board } = machine;
  const isComparison = COMPARISONS.has(operator);
  if (left.kind === 'string' || right.kind === 'string') {
    return { type: isComparison ? BOOL : STRING, apply: stringOperator(machine, operator, left, right) };
  }
  if (left.kind === 'record' || right.kind === 'record') return { type: types.int, apply: context.unsupported(`The operator ${operator} on this class`, span).value };
  if (isComparison && !(isArithmetic(left) && isArithmetic(right))) return { type: truthType(context), apply: COMPARE[operator] };
  const onPointers = (pointee(left) ?? pointee(right)) && combinePointers(machine, operator, left, right);
  if (onPointers) return onPointers;
  const isShift = operator === '<<' || operator === '>>';
  const type = isShift ? types.promoted(left) : types.common(left, right);
  if (type.kind === 'float' && !isComparison && !'+-*/'.includes(operator)) return { type: types.int, apply: context.unsupported(`The operator ${operator} on a float`, span).value };
  const exact = (isComparison ? comparison : operation)(operator, type, board);
  context.weight += costOf(operator, type, types.target.pointerBytes);
  if (isShift && types.target.exposesCarry && left.size === 1) return { type, apply: withCarry(board.processor, operator === '<<', exact) };
  const apply = isShift || (fits(left, type) && fits(right, type)) ? exact : onConverted(exact, converter(left, type, board), converter(right, type, board));
  return { type: isComparison ? truthType(context) : type, apply };
}

const withCarry = (processor: Processor, isLeft: boolean, shift: Binary): Binary => (a, b) => ((processor.carry = (a >> (isLeft ? 8 - b : b - 1)) & 1), shift(a, b));
const onConverted = (apply: Binary, first: Unary, second: Unary): Binary => (a, b) => apply(first(a), second(b));

function combinePointers({ types, board }: Machine, operator: string, left: Type, right: Type): Combination | undefined {
  const [row, rightSize] = [pointee(left), pointee(right)?.size];
  const leftSize = row?.size;
  const stride = row && runtimeSize(row);
  if (stride && rightSize === undefined) return { type: types.decayed(left), apply: (a, b) => a + (operator === '-' ? -b : b) * stride() };
  if (operator === '-' && leftSize !== undefined && rightSize !== undefined) {
    return { type: integer(types.size.size, true), apply: (a, b) => Math.trunc((a - b) / (leftSize || 1)) };
  }
  if (operator !== '+' && operator !== '-') return undefined;
  const wrap = wrapper(types.size, board);
  const [leftScale, rightScale] = [rightSize ?? 1, (leftSize ?? 1) * (operator === '-' ? -1 : 1)];
  return { type: types.decayed(leftSize === undefined ? right : left), apply: (a, b) => wrap(a * leftScale + b * rightScale) };
}

export function compileConditional(context: Context, expression: ExpressionOf<'conditional'>): Operand {
  const { types } = context.machine;
  const test = scalarOf(context, compileExpression(context, expression.test), expression.span);
  // gcc's `a ?: b` evaluates `a` once.
  let tested = 0;
  const isShort = expression.whenTrue === expression.test && test.constant === undefined;
  const arms: Operand[] = [isShort ? { type: test.type, value: (): number => tested } : compileExpression(context, expression.whenTrue), compileExpression(context, expression.whenFalse)];
  const [first, second] = arms.map(({ type }) => types.decayed(type));
  const isSame = context.machine.isCpp && identical(first, second);
  const type = isArithmetic(first) && isArithmetic(second) && !isSame ? types.common(first, second) : second.kind === 'string' || isArithmetic(first) ? second : first;
  const [whenTrue, whenFalse] = arms.map((arm) => convert(context, arm, type));
  if (test.constant !== undefined) return test.constant === 0 ? whenFalse : whenTrue;
  const [choose, a, b] = [test.value, whenTrue.value, whenFalse.value];
  // In C++, a choice between two like objects is an object.
  const [one, other] = arms.map((arm): Place | undefined => (isSame && arm.type.kind !== 'array' && !arm.register && !arm.place?.narrow ? arm.place : undefined));
  const place = one && other && { ...one, address: (): number => (choose() !== 0 ? one : other).address() };
  return { type, value: () => ((tested = choose()) !== 0 ? a() : b()), place };
}
