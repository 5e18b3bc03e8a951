import type { Span } from '../../source/files';
import { ASSUMED, type Processor, Taint } from '../board/processor';
import { roleOf } from '../names/roles';
import { macroArgument } from '../preprocess/named-macros';
import type { Expression, Statement, StatementOf } from '../syntax/tree';
import { contains } from '../syntax/walk';
import { compileCall } from './callees';
import { compileArguments, compileInvocation } from './calls';
import type { Context } from './context';
import { convert, scalarOf } from './convert';
import { withDestructors } from './destroy';
import { compileExpression } from './expressions';
import type { Invoke } from './functions';
import { compileLocals } from './locals';
import { compileGuard } from './guards';
import { compileForEach, compileLoop } from './loops';
import { Halt, type Machine } from './machine';
import { type Evaluate, type Operand, returning } from './operand';
import { constantOf } from './resolve';
import { VOID } from './types';
import { LoopWatch } from './watch';

/** How a statement ended. */
export const Flow = { next: 0, break: 1, continue: 2, return: 3, goto: 4 } as const;

export interface Compiled {
  readonly run: () => number;
  /** The labels inside it. While `machine.seeking` is one of them, `run` starts there. */
  readonly labels: readonly number[];
}

export const NO_LABELS: readonly number[] = [];
const plain = (run: () => number): Compiled => ({ run, labels: NO_LABELS });

const [NOTHING, BREAK, CONTINUE, RETURN] = [Flow.next, Flow.break, Flow.continue, Flow.return].map((flow) => plain(returning(flow)));

/** Makes the code that notes the place, counts the steps and starts a fresh taint before `value`. */
type Finish = (machine: Machine, span: Span, weight: number, value: Evaluate) => Evaluate;

function begin(processor: Processor, span: Span, weight: number): void {
  processor.statement = span;
  processor.steps += weight;
  processor.taint = 0;
}

const valueAt: Finish = ({ processor }, span, weight, value) => () => (begin(processor, span, weight), value());
export const effectAt: Finish = ({ processor }, span, weight, value) => () => (begin(processor, span, weight), value(), Flow.next);
const resultAt: Finish = (machine, span, weight, value) => () => {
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

export function compileStatement(context: Context, statement: Statement): Compiled {
  switch (statement.kind) {
    case 'expression':
      return plain(compileEffect(context, statement.expression));
    case 'declarations':
      return plain(compileLocals(context, statement));
    case 'block':
    case 'loop':
    case 'for-each':
      return compileScoped(context, statement);
    case 'if':
      return compileIf(context, statement);
    case 'switch':
      return compileSwitch(context, statement);
    case 'case':
    case 'label':
    case 'goto':
      return compileJump(context, statement);
    case 'return':
      return compileReturn(context, statement);
    case 'break':
      return BREAK;
    case 'continue':
      return CONTINUE;
    case 'empty':
      return NOTHING;
    case 'unreadable':
      return compileUnreadable(context.machine, statement.span);
    case 'assembly':
      return compileAssembly(context.machine, statement);
    case 'macro':
      return compileMacro(context, statement);
  }
}

function compileScoped(context: Context, statement: StatementOf<'block' | 'loop' | 'for-each'>): Compiled {
  return context.inBlock(() => {
    if (statement.kind === 'block') return withDestructors(context, statement.span, () => compileBlock(context, statement));
    return statement.kind === 'loop' ? compileLoop(context, statement) : compileForEach(context, statement);
  });
}

function compileUnreadable({ board }: Machine, span: Span): Compiled {
  return plain(() => (board.clock.waitOpen(), board.unreadable(span), Flow.next));
}

function compileAssembly({ board }: Machine, { text, span }: StatementOf<'assembly'>): Compiled {
  const instructions = text.replace(/\\[nt]/g, ' ').match(/[a-z_]\w*/gi) ?? [];
  const isPlain = instructions.every((word) => /^(nop|sei|cli|wdr|clrwdt|memory|_*endasm|cpsi[ed]|i|dsb|isb|dmb)$/i.test(word));
  const nops = instructions.filter((word) => /^nop$/i.test(word)).length;
  if (isPlain) return plain(() => (board.clock.waitInstructions(nops), Flow.next));
  return plain(() => (board.clock.waitOpen(), board.note('Assembly code is not run. It is taken to change nothing, and to last any time.', span), Flow.next));
}

function compileBlock(context: Context, block: StatementOf<'block'>): Compiled {
  const children = block.body.map((statement) => compileStatement(context, statement));
  const runs = children.map(({ run }) => run);
  return children.every(({ labels }) => labels.length === 0) ? plain(sequence(runs)) : withLabels(context.machine, block, runs, placesIn(children));
}

/** Runs statements until one ends in a jump. */
export function sequence(runs: readonly Evaluate[]): Evaluate {
  if (runs.length === 1) return runs[0];
  return () => {
    for (let index = 0; index < runs.length; index++) {
      const flow = runs[index]();
      if (flow !== Flow.next) return flow;
    }
    return Flow.next;
  };
}

/** For each label, the index of the statement that holds it. */
function placesIn(children: readonly Compiled[]): Map<number, number> {
  const places = new Map<number, number>();
  children.forEach(({ labels }, index) => labels.forEach((label) => places.set(label, index)));
  return places;
}

function withLabels(machine: Machine, { body, span }: StatementOf<'block'>, runs: readonly Evaluate[], places: ReadonlyMap<number, number>): Compiled {
  const run = (): number => {
    let watch: LoopWatch | undefined;
    for (let index = places.get(machine.seeking) ?? 0; index < runs.length; index++) {
      const flow = runs[index]();
      if (flow === Flow.next) continue;
      const place = flow === Flow.goto ? places.get(machine.seeking) : undefined;
      if (place === undefined) return flow;
      // A jump backwards is a loop, and may be the main one.
      if (place <= index) (watch ??= new LoopWatch(machine, { span, isEndless: true, hasExit: body[index].kind !== 'goto', isCounted: false })).turn(0, false);
      index = place - 1;
    }
    return Flow.next;
  };
  return { run, labels: [...places.keys()] };
}

/** Runs the arm of a branch whose test rests on an assumed value. */
function runAssumed(machine: Machine, statement: Statement, arm: number, taint: number, run: () => number): number {
  const { processor } = machine;
  const { guarded } = processor;
  machine.resultTaint |= taint;
  processor.guarded ||= (taint & Taint.input) !== 0;
  try {
    return run();
  } catch (error) {
    if (error instanceof Halt && error.stop.reason === 'settled' && statement.kind === 'if') machine.branches.stoppedInside(statement, arm, taint);
    throw error;
  } finally {
    processor.guarded = guarded;
  }
}

function compileIf(context: Context, statement: StatementOf<'if'>): Compiled {
  const { machine } = context;
  const { processor } = machine;
  const test = compileTest(context, statement.test).value;
  const isBarred = compileGuard(context, statement.test);
  const then = compileStatement(context, statement.then);
  const otherwise = statement.otherwise ? compileStatement(context, statement.otherwise) : NOTHING;
  const { board } = machine;
  // Code that acts on a key has nothing to do without one, and its test can be run again.
  const mayAwaitKey = (statement.otherwise?.kind ?? 'if') === 'if' && !contains(statement.test, ({ kind }) => kind === 'assign' || kind === 'step');
  const run = (): number => {
    if (machine.seeking !== 0) return then.labels.includes(machine.seeking) ? then.run() : otherwise.run();
    const { pinReads } = board;
    const { outputs } = processor;
    let holds = test() !== 0;
    const { taint } = processor;
    if (!(taint & ASSUMED)) return holds ? then.run() : otherwise.run();
    if (holds && mayAwaitKey && board.pinReads === pinReads + 1 && processor.outputs === outputs) holds = board.releaseKey(() => test() !== 0);
    const own = holds ? 0 : 1;
    const detour = isBarred && machine.branches.detourAt(statement);
    const arm = detour !== undefined && isBarred?.(detour) ? own : machine.branches.decide(statement, own, 2);
    return runAssumed(machine, statement, arm, taint, arm === 0 ? then.run : otherwise.run);
  };
  return { run, labels: then.labels.length + otherwise.labels.length > 0 ? [...then.labels, ...otherwise.labels] : NO_LABELS };
}

function compileSwitch(context: Context, statement: StatementOf<'switch'>): Compiled {
  const { machine } = context;
  const { processor } = machine;
  const test = compileTest(context, statement.test).value;
  const outer = context.cases;
  const cases: NonNullable<Context['cases']> = (context.cases = []);
  const body = compileStatement(context, statement.body);
  context.cases = outer;
  const fallback = cases.findIndex(({ from }) => from === undefined);
  const own = new Set(cases.map(({ label }) => label));
  const enter = (): number => {
    const flow = body.run();
    return flow === Flow.break ? Flow.next : flow;
  };
  const run = (): number => {
    if (machine.seeking !== 0) return enter();
    const value = test();
    const { taint } = processor;
    let arm = cases.findIndex(({ from, to = from }) => from !== undefined && to !== undefined && value >= from && value <= to);
    processor.steps += arm < 0 ? cases.length : arm;
    if (arm < 0) arm = fallback;
    if (taint & ASSUMED) arm = machine.branches.decide(statement, arm, cases.length);
    if (arm < 0) return ((machine.resultTaint |= taint), Flow.next);
    machine.seeking = cases[arm].label;
    return taint & ASSUMED ? runAssumed(machine, statement, arm, taint, enter) : enter();
  };
  return { run, labels: body.labels.filter((label) => !own.has(label)) };
}

function compileJump(context: Context, statement: StatementOf<'case' | 'label' | 'goto'>): Compiled {
  const { machine } = context;
  const label = context.label(statement.kind === 'case' ? undefined : statement.name);
  if (statement.kind === 'goto') return plain(jumping(machine, label));
  if (statement.kind === 'case') {
    // A label from a missing header matches nothing.
    const from = statement.from && (constantOf(machine, context.scope, statement.from) ?? NaN);
    const to = statement.to && (constantOf(machine, context.scope, statement.to) ?? NaN);
    context.cases?.push({ from, to, label });
  }
  return { run: landing(machine), labels: [label] };
}

const jumping = (machine: Machine, label: number): Evaluate => () => ((machine.seeking = label), machine.processor.steps++, Flow.goto);
const landing = (machine: Machine): Evaluate => () => ((machine.seeking = 0), Flow.next);

function compileReturn(context: Context, { value, span }: StatementOf<'return'>): Compiled {
  if (!value) return RETURN;
  const compile = (): Operand => {
    const operand = compileExpression(context, value);
    if (context.returns.kind === 'auto') context.returns = context.machine.types.decayed(operand.type);
    return convert(context, operand, context.returns);
  };
  return plain(fullExpression(context, span, compile, resultAt).value);
}

/** A macro that is known by name runs like a call, so that both its name and its body count. */
function compileMacro(context: Context, { name, values, body, span }: StatementOf<'macro'>): Compiled {
  const { machine } = context;
  const { processor } = machine;
  const invocation = fullExpression(context, span, () => {
    const call = { name, span, values: compileArguments(context, values) };
    const slots = call.values.map(({ operand }) => context.temporary(machine.types.decayed(operand.type)));
    const run = context.inBlock(() => {
      slots.forEach((operand, index) => context.scope.names.set(macroArgument(index), { kind: 'local', operand, sources: 1 << index }));
      return compileStatement(context, body).run;
    });
    const visible: Invoke = (frame) => {
      slots.forEach(({ place }, index) => place.store(place.address(), frame.values[index]));
      processor.frame = frame;
      run();
      processor.frame = frame.caller;
      return 0;
    };
    const role = roleOf(name, machine.board.settings);
    return compileInvocation(context, call, call.values.map(({ operand }) => operand.value), VOID, role ? machine.named.invoker(role, visible, []) : visible);
  }).value;
  return plain(() => (invocation(), Flow.next));
}
