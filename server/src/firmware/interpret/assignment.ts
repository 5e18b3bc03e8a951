import type { Expression, ExpressionOf } from '../syntax/tree';
import { type Binary, wrapper } from './arithmetic';
import { callOperator } from './callees';
import type { Context } from './context';
import { convert } from './convert';
import { compileExpression } from './expressions';
import type { Evaluate, Operand, Place } from './operand';
import { combine } from './operators';

export function compileAssignment(context: Context, expression: ExpressionOf<'binary' | 'assign'>): Operand {
  const { machine } = context;
  const { operator, span } = expression;
  const target = compileExpression(context, expression.left);
  const { result: source, sources } = context.tracing(() => compileExpression(context, expression.right));
  derive(context, expression.left, sources);
  const overloaded = callOperator(context, operator, [target, source], span);
  if (overloaded) return overloaded;
  const { type, place } = target;
  // A constant of the platform, or code that would not compile.
  if (!place) return source;
  if (operator === '=') return { type, value: assign(context, place, convert(context, source, type).value) };
  const { apply } = combine(context, operator.slice(0, -1), type, source.type, span);
  const wrap = wrapper(type, machine.board);
  return { type, value: assign(context, place, source.value, (before, value) => wrap(apply(before, value))) };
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
  const { types, board, processor } = context.machine;
  const { type, place } = compileExpression(context, operand);
  if (!place || type.kind === 'record') return context.unsupported('This use of ++ or --', span);
  const { address, load, store } = place;
  const { apply } = combine(context, '+', type, types.int, span);
  const wrap = wrapper(type, board);
  const value = (): number => {
    const outer = processor.taint;
    const at = address();
    processor.taint = 0;
    const before = load(at);
    const after = wrap(apply(before, by));
    store(at, after);
    processor.taint |= outer;
    return isPrefix ? after : before;
  };
  return { type, value };
}
