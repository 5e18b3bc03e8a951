// Blocks, and the jumps within them.
import type { StatementOf } from '../syntax/tree';
import type { Context } from './context';
import { type Compiled, Flow, plain } from './flow';
import type { Machine } from './machine';
import type { Evaluate } from './operand';
import { constantOf } from './resolve';
import { compileStatement } from './statements';
import { LoopWatch } from './watch';

export function compileBlock(context: Context, block: StatementOf<'block'>): Compiled {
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

export function compileJump(context: Context, statement: StatementOf<'case' | 'label' | 'goto'>): Compiled {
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
