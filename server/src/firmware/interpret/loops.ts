import type { Expression, Statement, StatementOf } from '../syntax/tree';
import { childrenOf, contains, type Node, visit } from '../syntax/walk';
import { characterOf } from '../runtime/string-class';
import type { Context } from './context';
import { convert } from './convert';
import { compileSkip } from './delay-loops';
import { compileExpression } from './expressions';
import { type Compiled, Flow, NO_LABELS } from './flow';
import { compileEffect, compileTest } from './full-expression';
import { type Evaluate, objectAt } from './operand';
import { resolveType } from './resolve';
import { compileStatement } from './statements';
import { isAggregate, referent } from './types';
import { type LoopFacts, LoopWatch, UNWATCHED_TURNS } from './watch';

export function compileLoop(context: Context, loop: StatementOf<'loop'>): Compiled {
  const { machine } = context;
  const { processor } = machine;
  const first = loop.first && compileStatement(context, loop.first).run;
  const condition = loop.test && compileTest(context, loop.test);
  const step = loop.step && compileEffect(context, loop.step);
  const { run: body, labels } = compileStatement(context, loop.body);
  // `do { ... } while (0)` is how macros make a block.
  if (!loop.testsFirst && condition?.constant === 0) {
    const once = (): number => {
      const flow = body();
      return flow > Flow.continue ? flow : Flow.next;
    };
    return { run: once, labels };
  }
  const test = condition?.value ?? ((): number => ++processor.steps);
  const isEndless = !condition || Boolean(condition.constant);
  const facts: LoopFacts = {
    span: loop.test?.span ?? loop.span,
    isEndless,
    hasExit: hasExit(loop.body, true),
    isWalk: isEndless && isWalk(loop.body),
    isCounted: step !== undefined,
    tested: loop.test && !isEndless ? compileTestedValues(context, loop.test) : undefined,
    testCalls: contains(loop.test, (node) => node.kind === 'call'),
  };
  const skip = isEndless ? undefined : compileSkip(context, loop);
  const { testsFirst } = loop;

  const run = (): number => {
    const enteredInside = machine.seeking !== 0;
    if (!enteredInside) first?.();
    if (!enteredInside && testsFirst && test() === 0) return Flow.next;
    const pollsAtStart = processor.polls + processor.timerReads;
    let watch = isEndless ? new LoopWatch(machine, facts) : undefined;
    for (let turns = 1; ; turns++) {
      const skipRest = turns === 2 && skip && processor.taint === 0 ? skip() : undefined;
      const flow = body();
      if (flow === Flow.break || flow > Flow.continue) {
        watch?.leave();
        return flow === Flow.break ? Flow.next : flow;
      }
      step?.();
      const { polls } = processor;
      const goesOn = test() !== 0;
      const { taint } = processor;
      machine.resultTaint |= taint;
      if (!goesOn) break;
      skipRest?.();
      if (taint !== 0 || turns >= UNWATCHED_TURNS || (!step && polls + processor.timerReads !== pollsAtStart)) watch ??= new LoopWatch(machine, facts);
      if (watch?.turn(taint, processor.polls !== polls) === 'leave') break;
    }
    watch?.leave();
    return Flow.next;
  };
  return { run, labels };
}

function isWalk(body: Statement): boolean {
  const first = body.kind === 'block' ? body.body.at(0) : body;
  if (first?.kind !== 'if' || !hasExit(first, true) || contains(first.test, ({ kind }) => kind === 'call')) return false;
  return contains(first.test, (node) => node.kind === 'index' || (node.kind === 'unary' && node.operator === '*' && node.operand.kind !== 'cast'));
}

function hasExit(node: Node | undefined, breakLeaves: boolean): boolean {
  if (!node) return false;
  if (node.kind === 'return' || node.kind === 'goto' || node.kind === 'break') return breakLeaves || node.kind !== 'break';
  const isBreakable = node.kind === 'loop' || node.kind === 'switch' || node.kind === 'for-each';
  for (const child of childrenOf(node)) if (hasExit(child, breakLeaves && !isBreakable)) return true;
  return false;
}

/** A hash of the variables in a loop's test, read with no side effect: while it stays the same, the loop gets nowhere. */
function compileTestedValues(context: Context, test: Expression): Evaluate {
  const { machine } = context;
  const hasEffect = (node: Node): boolean => node.kind === 'call' || node.kind === 'step' || node.kind === 'assign' || node.kind === 'statements';
  const readers: Evaluate[] = [];
  const { weight } = context;
  visit(test, (node) => {
    const isObject = node.kind === 'name' || node.kind === 'member' || node.kind === 'index' || (node.kind === 'unary' && node.operator === '*');
    const operand = isObject && !contains(node, hasEffect) ? compileExpression(context, node) : undefined;
    const place = operand && !operand.register && !isAggregate(operand.type) ? operand.place : undefined;
    if (!place) return;
    readers.push(() => {
      const address = place.address();
      return machine.memory.isRam(address) ? place.load(address) : 0;
    });
  });
  context.weight = weight;
  return () => readers.reduce((hash, read) => (hash * 8191 + read()) % 2 ** 40, 0);
}

/** C++'s `for (x : range)`, over an array or a String. */
export function compileForEach(context: Context, { variable, range, body: statement, span }: StatementOf<'for-each'>): Compiled {
  const { machine } = context;
  const whole = compileExpression(context, range);
  const { type } = whole;
  if (type.kind !== 'array' && type.kind !== 'string') {
    const { value } = context.unsupported('A loop over this kind of range', span);
    return { run: () => (value(), Flow.next), labels: NO_LABELS };
  }
  const index = context.temporary(machine.types.size);
  const element = type.kind === 'array' ? objectAt(machine, type.of, () => whole.value() + index.value() * type.of.size) : characterOf(context, whole, index);
  const declared = resolveType(machine, context.scope, variable.type);
  const held = referent(declared).kind !== 'auto' ? declared : declared.kind === 'reference' ? { ...declared, to: element.type } : machine.types.decayed(element.type);
  const slot = context.temporary(held).place;
  const { value } = convert(context, element, held);
  context.scope.names.set(variable.name, { kind: 'local', operand: objectAt(machine, held, slot.address), sources: context.sources });
  const body = compileStatement(context, statement satisfies Statement).run;
  const run = (): number => {
    const count = type.kind === 'array' ? (type.length ?? 0) : machine.stringText(whole.value()).length;
    for (let at = 0; at < count; at++) {
      machine.processor.taint = 0;
      machine.processor.steps += 5;
      machine.checkSteps(span);
      index.place.store(index.place.address(), at);
      slot.store(slot.address(), value());
      const flow = body();
      if (flow === Flow.break) break;
      if (flow > Flow.continue) return flow;
    }
    return Flow.next;
  };
  return { run, labels: NO_LABELS };
}
