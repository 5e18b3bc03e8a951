import type { StatementOf, VariableDeclaration } from '../syntax/tree';
import type { Context } from './context';
import { declareName } from './declare';
import { compileExpression } from './expressions';
import { compileInitialiser } from './initialisers';
import { constant, type Evaluate, objectAt, type Operand } from './operand';
import { resolveType } from './resolve';
import { Flow, fullExpression } from './statements';
import { type ArrayType, isArithmetic, VOID } from './types';

export function compileLocals(context: Context, { declarations, span }: StatementOf<'declarations'>): () => number {
  const runs: Evaluate[] = [];
  for (const declaration of declarations) {
    if (declaration.kind !== 'variable') declareName(context.machine, context.scope, declaration);
    else if (declaration.storage !== 'extern') runs.push(fullExpression(context, span, () => ({ type: VOID, value: compileLocal(context, declaration) })).value);
  }
  return () => {
    for (const run of runs) run();
    return Flow.next;
  };
}

function compileLocal(context: Context, declaration: VariableDeclaration): Evaluate {
  const { machine } = context;
  const { name, value, isConst, storage, span } = declaration;
  const declared = resolveType(machine, context.scope, declaration.type);
  const bind = (operand: Operand, sources = 0): void => void context.scope.names.set(name, { kind: 'local', operand, sources });
  if (declared.kind === 'array' && declared.length === undefined && declaration.type.kind === 'array' && declaration.type.length) {
    return compileVariableLength(context, declared, compileExpression(context, declaration.type.length).value, bind);
  }
  // The name is in scope in its own initialiser, as in `p = malloc(sizeof *p)`.
  let address: Evaluate = () => 0;
  if (!context.scope.find(name)) bind(objectAt(machine, declared, () => address()));
  const { result: initialiser, sources } = context.tracing(() => compileInitialiser(context, declared, value, span));
  const { type, run } = initialiser;
  if (storage === 'static') {
    const fixed = machine.memory.allocate(type.size);
    address = (): number => fixed;
  } else {
    address = context.reserve(type.size);
  }
  const operand = objectAt(machine, type, address);
  bind(isConst && initialiser.constant !== undefined && isArithmetic(type) ? { ...operand, ...constant(type, initialiser.constant) } : operand, sources);
  if (storage !== 'static') return () => (run(address()), 0);
  let isDone = false;
  return () => {
    if (!isDone) {
      isDone = true;
      run(address());
    }
    return 0;
  };
}

function compileVariableLength(context: Context, type: ArrayType, length: Evaluate, bind: (operand: Operand) => void): Evaluate {
  const { machine } = context;
  const [start, size] = [context.temporary(machine.types.size), context.temporary(machine.types.size)];
  bind({ ...objectAt(machine, type, start.value), size: size.value });
  let last = { start: 0, end: -1 };
  return () => {
    const bytes = Math.max(0, length()) * type.of.size;
    // In a loop, each turn takes the place of the one before.
    if (last.end === machine.stackPointer && last.start === start.value()) machine.stackPointer = last.start;
    // The spare byte keeps a length from a missing header, which reads as 0, from sharing an address.
    last = { start: machine.push(bytes + 1), end: machine.stackPointer };
    machine.memory.fill(last.start, bytes + 1);
    start.place.store(start.place.address(), last.start);
    size.place.store(size.place.address(), bytes);
    return 0;
  };
}
