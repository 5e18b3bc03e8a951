import type { Span } from '../../source/files';
import type { Expression, ExpressionOf } from '../syntax/tree';
import { type Binary, converter } from './arithmetic';
import { callOperator } from './callees';
import { compileArgument } from './calls';
import type { Context } from './context';
import { changed, convert, scalarOf } from './convert';
import { compileExpression } from './expressions';
import { constant, type Evaluate, type Operand, type Place } from './operand';
import { combine } from './operators';
import type { Type } from './types';

export function compileAssignment(context: Context, expression: ExpressionOf<'binary' | 'assign'>): Operand {
  const { operator, span } = expression;
  const target = compileExpression(context, expression.left);
  const { operand: source, sources } = compileArgument(context, expression.right);
  derive(context, expression.left, sources);
  const overloaded = callOperator(context, operator, [target, source], span);
  if (overloaded) return overloaded;
  const { type, place } = target;
  if (!place) return assignNowhere(context, target, source, span);
  if (operator === '=') {
    const { value } = convert(context, source, type);
    if (type.kind === 'record') return { type, value: assignRecord(place, value) };
    return { type, value: assign(context, place, place.narrow ? changed(place.narrow, value) : value) };
  }
  const amount = scalarOf(context, source, span, type);
  return { type, value: assign(context, place, amount.value, updater(context, operator.slice(0, -1), target, amount.type, span)) };
}

function assignNowhere(context: Context, target: Operand, source: Operand, span: Span): Operand {
  // The platform may have a constant under a name that the program uses for a register.
  const explain = target.constant === undefined ? context.unsupported('Assigning to this kind of expression', span).value : undefined;
  return { ...source, constant: undefined, value: () => (explain?.(), source.value()) };
}

/** An operator whose result is brought back into the type of its left side. */
function updater(context: Context, operator: string, { type, place }: Operand, right: Type, span: Span): Binary {
  const { type: result, apply } = combine(context, operator, type, right, span);
  const change = converter(result, type, context.machine.board);
  const narrow = place?.narrow;
  return narrow ? (before, value): number => narrow(change(apply(before, value))) : (before, value): number => change(apply(before, value));
}

function assignRecord({ address, store }: Place, source: Evaluate): Evaluate {
  return () => {
    const at = address();
    store(at, source());
    return at;
  };
}

/** A local takes on the parameters that its new value derives from. */
function derive(context: Context, target: Expression, sources: number): void {
  if (target.kind === 'index' || target.kind === 'member') return derive(context, target.base, sources);
  const meaning = target.kind === 'name' ? context.scope.find(target.name) : undefined;
  if (meaning?.kind === 'local') meaning.sources |= sources;
}

function assign({ machine }: Context, { address, load, store }: Place, source: Evaluate, update?: Binary): Evaluate {
  const { processor, memory } = machine;
  const { registers } = machine.board;
  return () => {
    const outer = processor.taint;
    const at = address();
    const wasModifying = registers.modifying;
    registers.modifying = !memory.isRam(at);
    registers.target = at;
    processor.taint = 0;
    let value = source();
    if (update) value = update(load(at), value);
    registers.modifying = wasModifying;
    store(at, value);
    processor.taint |= outer;
    return value;
  };
}

export function compileStep(context: Context, { by, isPrefix, operand, span }: ExpressionOf<'step'>): Operand {
  const { types, processor } = context.machine;
  const target = compileExpression(context, operand);
  const { type, place } = target;
  const overloaded = callOperator(context, by > 0 ? '++' : '--', isPrefix ? [target] : [target, constant(types.int, 0)], span);
  if (overloaded) return overloaded;
  if (!place || type.kind === 'record') return context.unsupported('This use of ++ or --', span);
  const { address, load, store } = place;
  const update = updater(context, by > 0 ? '+' : '-', target, types.int, span);
  const value = (): number => {
    const outer = processor.taint;
    const at = address();
    processor.taint = 0;
    const before = load(at);
    const after = update(before, 1);
    store(at, after);
    processor.taint |= outer;
    return isPrefix ? after : before;
  };
  return { type, value };
}
