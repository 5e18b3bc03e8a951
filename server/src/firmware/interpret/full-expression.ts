import type { Span } from '../../source/files';
import type { Processor } from '../board/processor';
import type { Expression } from '../syntax/tree';
import { compileCall } from './callees';
import type { Context } from './context';
import { scalarOf } from './convert';
import { compileExpression } from './expressions';
import { Flow } from './flow';
import type { Machine } from './machine';
import type { Evaluate, Operand } from './operand';

/** Makes the code that notes the place, counts the steps and starts a fresh taint before `value`. */
type Finish = (machine: Machine, span: Span, weight: number, value: Evaluate) => Evaluate;

function begin(processor: Processor, span: Span, weight: number): void {
  processor.statement = span;
  processor.steps += weight;
  processor.taint = 0;
}

const valueAt: Finish = ({ processor }, span, weight, value) => () => (begin(processor, span, weight), value());
export const effectAt: Finish = ({ processor }, span, weight, value) => () => (begin(processor, span, weight), value(), Flow.next);
export const resultAt: Finish = (machine, span, weight, value) => () => {
  begin(machine.processor, span, weight);
  machine.result = value();
  machine.resultTaint |= machine.processor.taint;
  return Flow.return;
};

export function fullExpression(context: Context, span: Span, compile: () => Operand, finish = valueAt): Operand {
  const outer = context.weight;
  context.weight = 0;
  const { type, value, constant } = compile();
  const { weight } = context;
  context.weight = outer;
  return { type, value: finish(context.machine, span, weight, value), constant };
}

export function compileTest(context: Context, test: Expression): Operand {
  return fullExpression(context, test.span, () => scalarOf(context, compileExpression(context, test), test.span));
}

/** Its result is `Flow.next`. */
export function compileEffect(context: Context, expression: Expression): Evaluate {
  const inner = expression.kind === 'cast' && expression.operand.kind === 'call' ? expression.operand : expression;
  return fullExpression(context, expression.span, () => (inner.kind === 'call' ? compileCall(context, inner, false) : compileExpression(context, inner)), effectAt).value;
}
