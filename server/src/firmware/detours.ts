import type { Span } from '../source/files';
import type { Detour, SourceStrobe } from '../timeline/run';
import { Taint, taintShift } from './board/processor';
import { asLimit, type Job } from './execute';
import type { Choice } from './interpret/branches';
import type { UserFunction } from './interpret/functions';
import type { Machine } from './interpret/machine';
import { observe, type Outcome } from './observe';
import type { Statement } from './syntax/tree';
import { contains, type Node } from './syntax/walk';
import { findDisplay } from './wiring/find-display';

/** Code that the sample inputs do not reach, run for the rules alone. */
export interface Excursion {
  readonly kind: Detour['kind'];
  readonly span: Span;
  readonly outcome: Outcome;
  readonly strobes: readonly SourceStrobe[];
}

const MOST_BRANCHES = 16;
const BRANCH_STEPS = 250_000;
const MOST_FUNCTIONS = 100;
const FUNCTION_STEPS = 150_000;
/** Room for whatever an uncalled function reads or writes through a pointer. */
const SCRATCH_BYTES = 64;

const hasText = (node: Node | undefined): boolean => contains(node, ({ kind }) => kind === 'string');

/** Within a budget: the other sides of branches on inputs, then the functions that still have not run. */
export function explore(job: Job, main: Outcome): Excursion[] {
  const branches = exploreBranches(job, main);
  const reached = new Set(branches.flatMap(({ outcome }) => functionsOf(outcome, true)).map(({ declaration }) => declaration));
  const uncalled = functionsOf(main, false).filter(({ declaration, owner, hasBody }) => hasBody && !owner && !reached.has(declaration) && declaration.templateParameters.length === 0);
  return [...branches, ...exploreFunctions(job, main, uncalled)];
}

function functionsOf({ declared }: Outcome, wasCalled: boolean): UserFunction[] {
  const found = new Set<UserFunction>();
  for (const { set } of declared.functions) for (const overload of set.overloads) if (overload.wasCalled === wasCalled) found.add(overload);
  return [...found];
}

function armOf(statement: Statement, arm: number): Statement | undefined {
  return statement.kind === 'if' ? [statement.then, statement.otherwise][arm] : statement;
}

/** Text first, then calls, then changes of state; an arm with none of these has nothing to show. */
function promiseOf({ statement, arm }: Choice): number {
  const body = armOf(statement, arm);
  if (hasText(body)) return 3;
  if (contains(body, ({ kind }) => kind === 'call' || kind === 'macro')) return 2;
  return Number(contains(body, ({ kind }) => kind === 'assign' || kind === 'step' || kind === 'return' || kind === 'break'));
}

function exploreBranches(job: Job, main: Outcome): Excursion[] {
  const visited = new Map<Statement, Set<number>>();
  let open: { choice: Choice; from: Outcome; promise: number }[] = [];
  const takeStock = (from: Outcome): void => {
    for (const [statement, { arms, taken }] of from.machine.branches.seen) {
      const known = visited.get(statement);
      visited.set(statement, new Set([...(known ?? []), ...taken]));
      const choices = known ? [] : Array.from({ length: arms }, (_, arm): Choice => ({ statement, arm, isOnce: true }));
      open.push(...choices.map((choice) => ({ choice, from, promise: promiseOf(choice) })));
    }
    open = open.filter(({ choice, promise }) => promise > 0 && !visited.get(choice.statement)?.has(choice.arm)).sort((a, b) => b.promise - a.promise);
  };
  takeStock(main);
  const excursions: Excursion[] = [];
  for (let steps = 0; open.length > 0 && excursions.length < MOST_BRANCHES && steps < BRANCH_STEPS; ) {
    const [{ choice, from }] = open.splice(0, 1);
    const outcome = observe(job, [...from.choices, choice], main);
    steps += outcome.machine.processor.steps;
    takeStock(outcome);
    const { statement } = choice;
    excursions.push({ kind: 'branch', span: 'test' in statement && statement.test ? statement.test.span : statement.span, outcome, strobes: outcome.display?.strobes ?? [] });
  }
  return excursions;
}

/** They run where the main run stopped, so the driver is set up; each then counts as a fragment of its own. */
function exploreFunctions({ program }: Job, main: Outcome, uncalled: readonly UserFunction[]): Excursion[] {
  const { machine, display } = main;
  const { clock, processor } = machine.board;
  const [stepsBefore, outputsBefore] = [processor.steps, processor.outputs];
  const stretches: { span: Span; fromUs: number; toUs: number }[] = [];
  // Whoever calls them will do so after the start-up, as one pass among others.
  machine.branches.hasDetoured = true;
  for (const callee of uncalled.filter(({ declaration }) => declaration.span.file === program.opened || hasText(declaration.body?.())).slice(0, MOST_FUNCTIONS)) {
    if (processor.steps - stepsBefore > FUNCTION_STEPS) break;
    if (callee.wasCalled) continue;
    clock.waitOpen(1);
    const fromUs = clock.now().likelyUs;
    try {
      machine.task(() => callWithUnknowns(machine, callee));
    } catch (error) {
      // Made-up arguments can send a function past any limit, which is no fault of the program.
      asLimit(error, callee.declaration.span);
      break;
    }
    stretches.push({ span: callee.declaration.span, fromUs, toUs: clock.now().likelyUs });
  }
  const all = processor.outputs === outputsBefore ? [] : (findDisplay(machine, display?.wiring)?.strobes ?? []);
  return stretches.map(({ span, fromUs, toUs }) => ({ kind: 'uncalled', span, outcome: main, strobes: all.filter(({ at }) => at.likelyUs > fromUs && at.likelyUs <= toUs) }));
}

function callWithUnknowns(machine: Machine, callee: UserFunction): void {
  const { memory } = machine;
  const { parameters } = callee.type;
  const values = parameters.map(({ kind, size }) => {
    if (kind !== 'pointer' && kind !== 'reference' && kind !== 'record') return 0;
    const address = memory.allocate(size + SCRATCH_BYTES);
    memory.mark(address, size + SCRATCH_BYTES, Taint.unknown);
    return address;
  });
  const taints = parameters.reduce((all, _, index) => all | (Taint.unknown << taintShift(index)), 0);
  machine.stepLimit = machine.processor.steps + FUNCTION_STEPS;
  callee.invoke(machine.frameFor({ name: callee.name, span: callee.declaration.span, argumentSpans: [], sources: [] }, values, taints), 0);
}
