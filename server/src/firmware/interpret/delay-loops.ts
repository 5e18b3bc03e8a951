import { Memo } from '../../source/memo';
import { roleOf } from '../names/roles';
import { COMPARISONS } from '../syntax/operators';
import type { Declaration, Expression, StatementOf } from '../syntax/tree';
import { contains, type Node, visit } from '../syntax/walk';
import type { Context } from './context';
import { compileExpression } from './expressions';
import type { UserFunction } from './functions';
import type { Machine } from './machine';
import { resolveType } from './resolve';
import type { Scope } from './scope';

/**
 * For a counted loop that only takes time. The result is called before one turn and gives a function to
 * call after it, which charges for all but the last few turns at that one's price and moves the counter on.
 */
export function compileSkip(context: Context, loop: StatementOf<'loop'>): (() => () => void) | undefined {
  const { machine, scope } = context;
  const count = counterOf(loop);
  if (!count || !onlyTakesTime(machine, scope, loop, count.name, 0)) return undefined;
  const { weight } = context;
  const { place, value, type } = compileExpression(context, { kind: 'name', name: count.name, span: loop.span });
  const bound = count.bound ? compileExpression(context, count.bound).value : (): number => 0;
  context.weight = weight;
  if (!place || type.kind !== 'integer') return undefined;
  const [lowest, highest] = type.signed ? [-(2 ** (8 * type.size - 1)), 2 ** (8 * type.size - 1)] : [0, 2 ** (8 * type.size)];
  const { clock } = machine.board;
  return () => {
    const [before, start] = [value(), clock.now()];
    return () => {
      const now = value();
      const change = now - before;
      const turns = Math.floor((Math.min(highest, Math.max(lowest, bound())) - now) / change) - 2;
      if (!(turns > 0 && turns < Infinity)) return;
      clock.repeat(start, turns);
      place.store(place.address(), now + turns * change);
    };
  };
}

const mentions = (node: Node | undefined, name: string): boolean => contains(node, (inner) => inner.kind === 'name' && inner.name === name);

function writtenName(node: Node): string | undefined {
  const target = node.kind === 'step' ? node.operand : node.kind === 'assign' ? node.left : undefined;
  return target?.kind === 'name' ? target.name : undefined;
}

/** The variable that the test compares with a bound, or with zero. */
function counterOf({ test, step, body }: StatementOf<'loop'>): { name: string; bound: Expression | undefined } | undefined {
  if (!test) return undefined;
  const sides = test.kind === 'binary' && COMPARISONS.has(test.operator) ? [[test.left, test.right], [test.right, test.left]] : [[test]];
  for (const [side, bound] of sides as [Expression, Expression?][]) {
    const name = side.kind === 'name' ? side.name : writtenName(side);
    if (name === undefined || mentions(bound, name)) continue;
    if ([test, step, body].some((part) => contains(part, (node) => writtenName(node) === name))) return { name, bound };
  }
  return undefined;
}

/** `i++`, `i -= 2` or `i = i + 1`. */
function isSteady(node: Node, name: string): boolean {
  if (node.kind !== 'assign') return true;
  const { operator, right } = node;
  if (operator === '+=' || operator === '-=') return right.kind === 'number';
  return operator === '=' && right.kind === 'binary' && '+-'.includes(right.operator) && right.left.kind === 'name' && right.left.name === name && right.right.kind === 'number';
}

/** Whether every turn but the first does the same, and leaves nothing behind but the counter. */
function onlyTakesTime(machine: Machine, scope: Scope, loop: StatementOf<'loop'>, counter: string, depth: number): boolean {
  const parts = [loop.test, loop.step, loop.body];
  if (parts.some((part) => contains(part, (node) => node.kind === 'if' || node.kind === 'return' || node.kind === 'break'))) return false;
  const statements = loop.body.kind === 'block' ? loop.body.body : [loop.body];
  const readsCounter = statements.some((statement) => mentions(statement, counter) && !(statement.kind === 'expression' && writtenName(statement.expression) === counter));
  const isUnsteady = parts.some((part) => contains(part, (node) => writtenName(node) === counter && !isSteady(node, counter)));
  return !readsCounter && !isUnsteady && parts.every((part) => isInert(machine, scope, part, new Set([counter]), depth));
}

/** `own` are the names that may be written freely; counters of inner loops and inner declarations join them. */
function isInert(machine: Machine, scope: Scope, root: Node | undefined, own: Set<string>, depth: number): boolean {
  const callees = new Set<Node>();
  const constructs = (declaration: Declaration): boolean => declaration.kind === 'variable' && resolveType(machine, scope, declaration.type).kind === 'record';
  visit(root, (node) => {
    if (node.kind === 'loop') own.add(counterOf(node)?.name ?? '');
    if (node.kind === 'call') callees.add(node.callee);
    if (node.kind !== 'declarations') return;
    for (const declaration of node.declarations) if (declaration.kind === 'variable' && !declaration.storage && declaration.type.kind !== 'reference') own.add(declaration.name);
  });
  return !contains(root, (node) => {
    switch (node.kind) {
      case 'name':
        return !callees.has(node) && !own.has(node.name) && !scope.find(node.name) && machine.environment.constant(node.name) === undefined;
      case 'step':
      case 'assign':
        return !own.has(writtenName(node) ?? '?');
      case 'call':
        return node.callee.kind !== 'name' || !isInertFunction(machine, scope, node.callee.name, depth);
      case 'declarations':
        return machine.isCpp && node.declarations.some(constructs);
      case 'macro':
        return !roleOf(node.name, machine.board.settings)?.startsWith('delay');
      case 'unary':
        return node.operator === '*' || node.operator === 'delete';
      default:
        return ['member', 'index', 'goto', 'new', 'va-arg', 'unreadable'].includes(node.kind);
    }
  });
}

const verdicts = new Memo<UserFunction, boolean>();

function isInertFunction(machine: Machine, scope: Scope, name: string, depth: number): boolean {
  const meaning = scope.find(name);
  const defined = meaning?.kind === 'functions' ? meaning.set.overloads.filter(({ hasBody }) => hasBody) : [];
  if (defined.length === 0) return machine.environment.function(name)?.isInert ?? roleOf(name, machine.board.settings)?.startsWith('delay') ?? false;
  return defined.every((callee) => {
    if (!verdicts.has(callee)) {
      verdicts.set(callee, false);
      const { type, body } = callee.declaration;
      const parameters = new Set(type.parameters.filter((parameter) => parameter.type.kind !== 'reference').map((parameter) => parameter.name ?? ''));
      verdicts.set(callee, depth < 8 && isInert(machine, callee.scope, body?.(), parameters, depth + 1));
    }
    return verdicts.get(callee);
  });
}
