import type { Span } from '../../source/files';
import { type Frame, Taint, taintShift } from '../board/processor';
import type { Expression, TemplateArgument } from '../syntax/tree';
import { Context } from './context';
import { conversionCost, convert, fold, passed } from './convert';
import { compileExpression } from './expressions';
import type { Invoke, UserFunction } from './functions';
import type { Machine } from './machine';
import type { Native, NativeSite } from './native';
import { type Evaluate, objectAt, type Operand } from './operand';
import { builtInType } from './resolve';
import type { Scope } from './scope';
import { bindingOf } from './templates';
import { isArithmetic, opaque, pointee, type Type, VOID } from './types';

export interface Argument {
  readonly operand: Operand;
  readonly span: Span;
  /** The enclosing function's parameters that it derives from. */
  readonly sources: number;
}

export interface CallShape {
  readonly name: string;
  readonly span: Span;
  readonly values: readonly Argument[];
  /** The object's address, for a method. */
  readonly self?: Evaluate;
  readonly template?: TemplateCall;
}

/** The arguments in `shifted<3>(x)`, and where they are written. */
interface TemplateCall {
  readonly machine: Machine;
  readonly scope: Scope;
  readonly given: readonly TemplateArgument[];
}

/** Shared by the many calls with no arguments. */
const NONE: readonly never[] = [];
/** Names of functions that fill a buffer that they are given. */
const FILLS_BUFFER = /read|get|rece?i?ve?|scan|rx|measure/i;
/** And of those that write text there, whose absence would otherwise leave a gap on the screen without a word. */
const WRITES_TEXT = /to_?(a|str|string|ascii|text)$|2(a|str)$|strf|sprint|format|^[efg]cvt$/i;
/** By Arduino's habit these answer true when all is well. */
const TRUE_ON_SUCCESS = /^(begin\w*|init|is(connected|running|ready)|connected)$/i;

export function compileArgument(context: Context, expression: Expression): Argument {
  const outer = context.startTracing();
  const operand = compileExpression(context, expression);
  return { operand, span: expression.span, sources: context.endTracing(outer) };
}

export function compileArguments(context: Context, expressions: readonly Expression[]): readonly Argument[] {
  return expressions.length === 0 ? NONE : expressions.map((expression) => compileArgument(context, expression));
}

/** The overload that suits the arguments best; undefined if none can take them. */
export function chooseOverload(overloads: readonly UserFunction[], values: readonly Argument[], template?: TemplateCall): UserFunction | undefined {
  let best: { overload: UserFunction; cost: number } | undefined;
  for (const candidate of overloads) {
    const stated = template?.given.map((given, index) => bindingOf(template.machine, template.scope, candidate.declaration.templateParameters[index] ?? { isType: true }, given));
    const overload = candidate.instantiate(values.map(({ operand }) => operand.type), stated);
    const { parameters, variadic } = overload.type;
    if ((values.length > parameters.length && !variadic) || parameters.some((_, index) => index >= values.length && !overload.defaults.at(index)?.fallback)) continue;
    const costs = values.map(({ operand }, index) => (index < parameters.length ? (conversionCost(operand, parameters[index]) ?? Infinity) : 4));
    // `const` is not kept, so of two overloads that look alike, one that is being compiled means the other.
    const tieBreak = (overload === candidate ? 0 : 0.001) + (overload.hasBody ? 0 : 0.002) + (overload.isCompiling ? 0.0001 : 0);
    const cost = costs.reduce((sum, each) => sum + each, tieBreak);
    if (cost < (best?.cost ?? Infinity)) best = { overload, cost };
  }
  return best?.overload;
}

export function siteOf({ name, span, values }: CallShape): NativeSite {
  if (values.length === 0) return { name, span, argumentSpans: NONE, sources: NONE, types: NONE };
  return {
    name,
    span,
    argumentSpans: values.map((value) => value.span),
    sources: values.map((value) => value.sources),
    types: values.map((value) => value.operand.type),
  };
}

/** Evaluates the arguments into a frame and hands it to `invoke`. */
export function compileInvocation(context: Context, call: CallShape, evaluators: readonly Evaluate[], returns: Type, invoke: Invoke): Operand {
  const value = invocation(context.machine, siteOf(call), call.self, evaluators.length === 0 ? NONE : evaluators, invoke);
  if (returns.kind === 'reference') return objectAt(context.machine, returns.to, value);
  return returns.kind === 'record' ? copied(context.machine, returns, value, context.reserve(returns.size)) : { type: returns, value };
}

function invocation(machine: Machine, site: NativeSite, self: Evaluate | undefined, evaluators: readonly Evaluate[], invoke: Invoke): Evaluate {
  return () => {
    const { processor, board: { registers } } = machine;
    const outer = processor.taint;
    const object = self ? self() : 0;
    // Frames outlive their calls, and an array that grows takes room for seventeen.
    const values = evaluators.length === 0 ? undefined : new Array<number>(evaluators.length);
    let taints = 0;
    for (let index = 0; values && index < evaluators.length; index++) {
      processor.taint = 0;
      values[index] = evaluators[index]();
      taints |= processor.taint << taintShift(index);
    }
    const { modifying } = registers;
    registers.modifying = false;
    const result = invoke(machine.frameFor(site, values ?? NONE, taints), object);
    registers.modifying = modifying;
    processor.taint |= outer;
    return result;
  };
}

/** A record that a function returns lies in the frame that has just ended. */
function copied(machine: Machine, type: Type, result: Evaluate, copy: Evaluate): Operand {
  return { ...objectAt(machine, type, () => (machine.copyObject(type, copy(), result()), copy())), isTemporary: true };
}

export function callFunction(context: Context, callee: UserFunction, call: CallShape, invoke: Invoke = callee.invoke): Operand {
  const { parameters } = callee.type;
  const evaluators = call.values.map(({ operand }, index) => (index < parameters.length ? passed(context, operand, parameters[index]) : operand).value);
  for (let index = call.values.length; index < parameters.length; index++) {
    const fallback = callee.defaults.at(index)?.fallback;
    if (!fallback) break;
    const declared = new Context(context.machine, callee.scope, true);
    evaluators.push(convert(declared, compileExpression(declared, fallback), parameters[index]).value);
  }
  const observer = callee.owner && context.machine.environment.observer(`${callee.owner.name}.${callee.name}`);
  const result = compileInvocation(context, call, evaluators, callee.returns, observer ? observed(nativeInvoker(context.machine, observer), invoke) : invoke);
  const isFoldable = callee.declaration.isConstexpr && !callee.isCompiling && (!callee.owner || callee.isStatic) && isArithmetic(result.type);
  return isFoldable && !call.self ? fold(context, result.type, call.values.every(({ operand }) => operand.constant !== undefined), result.value) : result;
}

const observed = (observe: Invoke, invoke: Invoke): Invoke => (frame, self) => (observe(frame, self), invoke(frame, self));

export function nativeInvoker(machine: Machine, native: Native): Invoke {
  const { processor } = machine;
  const { hasFrame, steps = 0 } = native;
  return (frame, self) => {
    let taint = frame.taints;
    for (processor.taint = 0; taint !== 0; taint >>= 4) processor.taint |= taint & 15;
    machine.board.clock.spend(steps);
    if (hasFrame) processor.frame = frame;
    const result = native.run(frame.values, machine, frame.site as NativeSite, self) ?? 0;
    processor.frame = frame.caller;
    return result;
  };
}

export function callNative(context: Context, native: Native, call: CallShape): Operand {
  const { machine } = context;
  const stated = native.returns === undefined ? machine.types.int : (builtInType(machine, native.returns) ?? opaque(native.returns));
  const returns = stated.kind === 'auto' ? call.values.reduce<Type>((type, { operand }) => machine.types.common(type, operand.type), machine.types.int) : stated;
  const invoke = nativeInvoker(machine, native);
  // A built-in's result is a plain number, which must be brought into the range of its type.
  const result = compileInvocation(context, call, call.values.map(({ operand }) => operand.value), isArithmetic(returns) ? { kind: 'float', size: 9 } : returns, invoke);
  return isArithmetic(returns) ? convert(context, result, returns) : result;
}

/** A function whose body is nowhere to be seen. It takes any time, succeeds, and its result is an input. */
export function unseenInvoker(machine: Machine, call: CallShape, isUsed: boolean): Invoke {
  const { board, memory } = machine;
  const writesText = WRITES_TEXT.test(call.name) && call.values.some(({ operand }) => pointee(operand.type)?.size === 1);
  const buffers = writesText || FILLS_BUFFER.test(call.name) ? call.values.map(({ operand: { type } }) => (type.kind === 'array' ? type : (pointee(type) ?? VOID))) : [];
  const sample = Number(call.self !== undefined && TRUE_ON_SUCCESS.test(call.name));
  return (frame: Frame) => {
    board.clock.waitOpen();
    if (writesText) board.note(`${call.name} is not seen, so the text that it writes is unknown.`, frame.site.span);
    buffers.forEach((type, index) => type.kind !== 'void' && memory.mark(frame.values[index], type.size, Taint.unknown));
    machine.processor.taint = 0;
    return isUsed ? board.input(machine.inputName(frame.site), sample, Taint.unknown) : 0;
  };
}
