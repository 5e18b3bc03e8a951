import type { Span } from '../../source/files';
import { ASSUMED, Taint } from '../board/processor';
import { roleOf } from '../names/roles';
import { macroArgument } from '../preprocess/named-macros';
import type { Statement, StatementOf } from '../syntax/tree';
import { contains } from '../syntax/walk';
import { compileBlock, compileJump } from './blocks';
import { compileArguments, compileInvocation } from './calls';
import type { Context } from './context';
import { convert } from './convert';
import { withDestructors } from './destroy';
import { compileExpression } from './expressions';
import { type Compiled, Flow, NO_LABELS, plain } from './flow';
import { compileEffect, compileTest, fullExpression, resultAt } from './full-expression';
import type { Invoke } from './functions';
import { compileLocals } from './locals';
import { compileGuard } from './guards';
import { compileForEach, compileLoop } from './loops';
import { Halt, type Machine } from './machine';
import { type Operand, returning } from './operand';
import { VOID } from './types';

const [NOTHING, BREAK, CONTINUE, RETURN] = [Flow.next, Flow.break, Flow.continue, Flow.return].map((flow) => plain(returning(flow)));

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
