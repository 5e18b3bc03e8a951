import { Taint } from '../board/processor';
import type { Expression, VariableDeclaration } from '../syntax/tree';
import { contains } from '../syntax/walk';
import { Context } from './context';
import { compileExpression } from './expressions';
import { compileInitialiser } from './initialisers';
import type { Machine } from './machine';
import { bitsOf, constant, objectAt, type Operand, registerOperand } from './operand';
import { resolveType } from './resolve';
import type { Scope } from './scope';
import { needsConstruction } from './construct';
import { integer, isArithmetic, storageSize, type Type } from './types';

/** Initialisers that wait for an array to get its address, which it does once its length is known. */
const createWaiting = (): { arrays: number; runs: (() => void)[] } => ({ arrays: 0, runs: [] });

/** A variable outside any function. It gets its storage and its value when code that uses it is compiled. */
export class Global {
  private resolved: Operand | undefined;
  private isResolving = false;
  private address = 0;

  constructor(
    private readonly machine: Machine,
    public declaration: VariableDeclaration,
    private scope: Scope,
  ) {}

  /** A definition wins over `extern`, and one with a value over one without. */
  redeclare(declaration: VariableDeclaration, scope: Scope): void {
    // CCS places a variable that is already declared: `#byte lcd = 6`.
    if (declaration.address) return void (this.declaration = { ...this.declaration, address: declaration.address });
    const rank = ({ storage, value }: VariableDeclaration): number => (value ? 2 : Number(storage !== 'extern'));
    if (rank(declaration) > rank(this.declaration)) [this.declaration, this.scope] = [declaration, scope];
  }

  /** Runs its constructor, or an initialiser whose result could change later, as C++ does before `main`. */
  start(): void {
    const { type, value, storage } = this.declaration;
    if (storage === 'extern' && !value) return;
    const isDynamic = contains(value, (node) => node.kind === 'call' || node.kind === 'new' || (node.kind === 'name' && this.scope.find(node.name)?.kind === 'global'));
    if (isDynamic || needsConstruction(resolveType(this.machine, this.scope, type))) this.operand();
  }

  operand(): Operand {
    if (this.resolved) return this.resolved;
    const { machine, declaration, scope } = this;
    if (this.isResolving) return constant(machine.types.int, 0);
    this.isResolving = true;
    const { name, value, storage, isConst, address: fixed, span } = declaration;
    const declared = resolveType(machine, scope, declaration.type);
    if (fixed) return (this.resolved = this.atFixedAddress(evaluateNow(machine, scope, fixed)));
    const isUnseen = storage === 'extern' && !value;
    const known = isUnseen ? machine.environment.constant(name) : undefined;
    if (known !== undefined) return (this.resolved = constant(declared, known));
    if (isUnseen && machine.board.platform.register?.(name)) return (this.resolved = registerOperand(machine, machine.board.registers.named(name)));

    const context = new Context(machine, scope, true);
    const outer = machine.processor.statement;
    machine.processor.statement = span;
    // Its initialiser, or that of a variable named in it, may take its address.
    const hasSize = declared.kind !== 'auto' && !(declared.kind === 'array' && declared.length === undefined);
    this.address = hasSize ? machine.memory.allocate(storageSize(declared)) : 0;
    this.resolved = this.object(declared);
    const waiting = machine.board.state(createWaiting);
    waiting.arrays += Number(!hasSize);
    const { type, run, constant: folded } = compileInitialiser(context, declared, isUnseen ? undefined : value, span);
    waiting.arrays -= Number(!hasSize);
    const address = (this.address ||= machine.memory.allocate(storageSize(type)));
    const operand = type === declared ? this.resolved : this.object(type);
    this.resolved = isConst && folded !== undefined && isArithmetic(type) ? { ...operand, ...constant(type, folded) } : operand;
    if (isUnseen) machine.memory.mark(address, storageSize(type), Taint.unknown);
    else waiting.runs.push(() => run(address));
    if (waiting.arrays === 0) for (const initialise of waiting.runs.splice(0)) isolated(machine, initialise);
    machine.processor.statement = outer;
    return this.resolved;
  }

  private object(type: Type): Operand {
    return objectAt(this.machine, type, () => this.address);
  }

  private atFixedAddress(address: number): Operand {
    const { machine } = this;
    const type = resolveType(machine, this.scope, this.declaration.type);
    // The address of a `bit` counts in bits.
    if (type.kind === 'integer' && type.flavour === 'bit') return { ...bitsOf(machine, objectAt(machine, integer(1, false), () => address >> 3), address & 7, 1), type };
    // Tables are placed in flash by address too, and those are ordinary data.
    if (this.declaration.value === undefined && type.size <= 4) return objectAt(machine, type, () => address);
    return new Global(machine, { ...this.declaration, address: undefined }, this.scope).operand();
  }
}

/** Runs code in the middle of other work without mixing their taints. */
export function isolated<T>({ processor }: Machine, run: () => T): T {
  const { taint } = processor;
  processor.taint = 0;
  const result = run();
  processor.taint = taint;
  return result;
}

export function evaluateNow(machine: Machine, scope: Scope, expression: Expression): number {
  return isolated(machine, compileExpression(new Context(machine, scope, true), expression).value);
}

/** Undefined if the value rests on anything that is assumed. */
export function constantNow(machine: Machine, scope: Scope, expression: Expression): number | undefined {
  const { value } = compileExpression(new Context(machine, scope, true), expression);
  return isolated(machine, () => {
    const result = value();
    return machine.processor.taint === 0 ? result : undefined;
  });
}
