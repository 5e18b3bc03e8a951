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
import { integer, isArithmetic } from './types';

/** A variable outside any function. It gets its storage and its value when code that uses it is compiled. */
export class Global {
  private resolved: Operand | undefined;
  private isResolving = false;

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

  /** Runs its constructor or its initialiser's calls, which C++ does before `main`. */
  start(): void {
    const { type, value, storage } = this.declaration;
    if (storage === 'extern' && !value) return;
    const hasCall = contains(value, (node) => node.kind === 'call' || node.kind === 'new');
    if (hasCall || needsConstruction(resolveType(this.machine, this.scope, type))) this.operand();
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
    let address = 0;
    // An initialiser may take the address of the variable itself.
    this.resolved = objectAt(machine, declared, () => address);
    const { type, run, constant: folded } = compileInitialiser(context, declared, isUnseen ? undefined : value, span);
    address = machine.memory.allocate(type.size);
    const operand = objectAt(machine, type, () => address);
    this.resolved = isConst && folded !== undefined && isArithmetic(type) ? { ...operand, ...constant(type, folded) } : operand;
    if (isUnseen) machine.memory.mark(address, type.size, Taint.unknown);
    else isolated(machine, () => run(address));
    machine.processor.statement = outer;
    return this.resolved;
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
function isolated<T>({ processor }: Machine, run: () => T): T {
  const { taint } = processor;
  processor.taint = 0;
  const result = run();
  processor.taint = taint;
  return result;
}

export function evaluateNow(machine: Machine, scope: Scope, expression: Expression): number {
  return isolated(machine, compileExpression(new Context(machine, scope, true), expression).value);
}
