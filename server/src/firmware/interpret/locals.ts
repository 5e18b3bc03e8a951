import type { StatementOf, TypeNode, VariableDeclaration } from '../syntax/tree';
import { sequence } from './blocks';
import { Context } from './context';
import { declareName } from './declare';
import { needsDestruction } from './destroy';
import { compileExpression } from './expressions';
import { effectAt, fullExpression } from './full-expression';
import { isolated } from './globals';
import { compileInitialiser, type Initialise } from './initialisers';
import { constant, type Evaluate, objectAt, type Operand } from './operand';
import { resolveType } from './resolve';
import { isAggregate, isArithmetic, runtimeSize, storageSize, type Type, VOID } from './types';

export function compileLocals(context: Context, { declarations, span }: StatementOf<'declarations'>): () => number {
  const runs: Evaluate[] = [];
  for (const declaration of declarations) {
    if (declaration.kind !== 'variable') declareName(context.machine, context.scope, declaration);
    else if (declaration.storage !== 'extern') runs.push(fullExpression(context, span, () => ({ type: VOID, value: compileLocal(context, declaration) }), effectAt).value);
  }
  return sequence(runs);
}

function compileLocal(context: Context, declaration: VariableDeclaration): Evaluate {
  const { machine } = context;
  const { name, value, isConst, storage, span } = declaration;
  const isStatic = storage === 'static';
  const resolved = resolveType(machine, context.scope, declaration.type);
  // An array that is static or has an initialiser is not variable: its length is from a missing header.
  const isFixed = isStatic || (value !== undefined && resolved.kind === 'array');
  const { type: declared, measure } = isFixed ? { type: resolved, measure: undefined } : withVariableLengths(context, declaration.type, resolved);
  const bind = (operand: Operand, sources = 0): void => void context.scope.names.set(name, { kind: 'local', operand, sources });
  const size = runtimeSize(declared);
  if (size) return compileVariableLength(context, declared, () => (measure?.(), size()), bind);

  // The name is in scope in its own initialiser, as in `p = malloc(sizeof *p)`.
  let address: Evaluate = () => 0;
  if (!context.scope.find(name)) bind(objectAt(machine, declared, () => address()));
  const owner = isStatic ? Object.assign(new Context(machine, context.scope, true), { self: context.self }) : context;
  const outer = owner.startTracing();
  const initialiser = compileInitialiser(owner, declared, value, span);
  const sources = owner.endTracing(outer);
  const { type, run } = initialiser;
  address = owner.reserve(storageSize(type));
  const operand = objectAt(machine, type, address);
  bind(isConst && initialiser.constant !== undefined && isArithmetic(type) ? { ...operand, ...constant(type, initialiser.constant) } : operand, sources);
  if (isStatic) {
    const start = once(() => run(address()));
    // A jump may pass the declaration, so all that can be done beforehand is.
    if (!machine.isCpp || initialiser.constant !== undefined) isolated(machine, start);
    return start;
  }
  // An object of the type that the function returns is taken to be its result, which the caller owns.
  if (needsDestruction(type) && type !== context.returns) {
    const alive = context.reserve(1);
    context.mortals.push({ type, address, alive });
    return () => (run(address()), machine.memory.fill(alive(), 1, 1), 0);
  }
  if (!isAggregate(type)) return initialising(measure, run, address);
  return () => {
    // Only a first value takes time on the real processor; the zeroes are ours.
    if (value) machine.board.clock.spend(type.size);
    if (type.kind === 'array') machine.memory.fill(address() + type.size, storageSize(type) - type.size);
    run(address());
    return 0;
  };
}

const initialising = (measure: (() => void) | undefined, run: Initialise, address: Evaluate): Evaluate => () => (measure?.(), run(address()), 0);

function once(run: () => void): Evaluate {
  let isDone = false;
  return () => {
    if (!isDone) {
      isDone = true;
      run();
    }
    return 0;
  };
}

/** Gives each array in `type` whose length is not constant a place to keep it; `measure` works the lengths out. */
export function withVariableLengths(context: Context, node: TypeNode, type: Type): { type: Type; measure: (() => void) | undefined } {
  if (type.kind === 'pointer' && (node.kind === 'pointer' || node.kind === 'array')) {
    const { type: to, measure } = withVariableLengths(context, node.kind === 'array' ? node.of : node.to, type.to);
    return { type: measure ? { ...type, to } : type, measure };
  }
  if (type.kind !== 'array' || node.kind !== 'array') return { type, measure: undefined };
  const { type: of, measure } = withVariableLengths(context, node.of, type.of);
  if (type.length !== undefined || !node.length) return { type: { ...type, of }, measure };
  const length = compileExpression(context, node.length).value;
  const { value: count, place } = context.temporary(context.machine.types.size);
  return { type: { ...type, of, count }, measure: () => (measure?.(), place.store(place.address(), Math.max(0, length()))) };
}

function compileVariableLength(context: Context, type: Type, size: Evaluate, bind: (operand: Operand) => void): Evaluate {
  const { machine } = context;
  const start = context.temporary(machine.types.size);
  bind(objectAt(machine, type, start.value));
  let last = { start: 0, end: -1 };
  return () => {
    const stated = size();
    const bytes = storageSize(type) - type.size + (machine.processor.taint === 0 ? stated : Math.max(stated, type.size));
    // In a loop, each turn takes the place of the one before.
    if (last.end === machine.stackPointer && last.start === start.value()) machine.stackPointer = last.start;
    last = { start: machine.push(bytes), end: machine.stackPointer };
    machine.memory.fill(last.start, bytes);
    // Where it lies is no input, even if its length is.
    machine.processor.taint = 0;
    start.place.store(start.place.address(), last.start);
    return 0;
  };
}
