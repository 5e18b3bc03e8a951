import { type Frame, taintOf } from '../board/processor';
import { LimitError, LIMITS } from '../limits';
import type { Expression, FunctionDeclaration } from '../syntax/tree';
import { compileMemberInitialisers } from './construct';
import { Context } from './context';
import type { Machine } from './machine';
import { objectAt } from './operand';
import type { RecordType } from './record';
import { resolveFunctionType } from './resolve';
import { Scope } from './scope';
import { compileStatement } from './statements';
import { type FunctionType, referent, sameType, type Type } from './types';

/** Runs a function for the call that `frame` describes; leaves the result's taint in `processor.taint`. */
export type Invoke = (frame: Frame, self: number) => number;

/** What a function pointer points to. */
export interface Callable {
  readonly name: string;
  readonly invoke: Invoke;
}

/** All declarations of one name: a single function in C, overloads in C++. */
export class FunctionSet {
  private readonly declarations: { declaration: FunctionDeclaration; scope: Scope }[] = [];
  private merged: UserFunction[] | undefined;

  constructor(
    private readonly machine: Machine,
    readonly name: string,
    readonly owner: RecordType | undefined,
  ) {}

  add(declaration: FunctionDeclaration, scope: Scope): void {
    this.declarations.push({ declaration, scope });
    this.merged = undefined;
  }

  get overloads(): readonly UserFunction[] {
    if (this.merged) return this.merged;
    const merged: UserFunction[] = (this.merged = []);
    for (const { declaration, scope } of this.declarations) {
      const next = new UserFunction(this.machine, this.name, declaration, scope, this.owner);
      const known = merged.find((overload) => !this.machine.isCpp || overload.hasParametersOf(next));
      if (known) known.merge(next);
      else merged.push(next);
    }
    return merged;
  }
}

export class UserFunction implements Callable {
  /** Default arguments, which usually stand on the prototype. */
  fallbacks: readonly (Expression | undefined)[];
  isStatic: boolean;
  wasCalled = false;
  private signature: FunctionType | undefined;
  private code: Invoke | undefined;
  private isCompiling = false;
  private readonly instances: UserFunction[] = [];

  constructor(
    private readonly machine: Machine,
    readonly name: string,
    public declaration: FunctionDeclaration,
    public scope: Scope,
    readonly owner: RecordType | undefined,
  ) {
    this.fallbacks = declaration.type.parameters.map(({ fallback }) => fallback);
    this.isStatic = declaration.isStatic;
  }

  get type(): FunctionType {
    return (this.signature ??= resolveFunctionType(this.machine, this.scope, this.declaration.type));
  }

  /** An `auto` result is known only from the body. */
  get returns(): Type {
    if (this.type.returns.kind === 'auto' && !this.isCompiling) this.code ??= this.compile();
    return this.type.returns.kind === 'auto' ? this.machine.types.int : this.type.returns;
  }

  get hasBody(): boolean {
    return this.declaration.body !== undefined;
  }

  hasParametersOf({ type: { parameters } }: UserFunction): boolean {
    return parameters.length === this.type.parameters.length && parameters.every((type, index) => sameType(type, this.type.parameters[index]));
  }

  /** The first definition wins, and the entry's own file comes first. */
  merge(other: UserFunction): void {
    if (other.fallbacks.some(Boolean)) this.fallbacks = other.fallbacks;
    this.isStatic ||= other.isStatic;
    if (this.hasBody || !other.hasBody) return;
    [this.declaration, this.scope, this.signature] = [other.declaration, other.scope, undefined];
  }

  /** A template, with its type parameters taken from the arguments' types. Any other function is returned as it is. */
  instantiate(given: readonly Type[]): UserFunction {
    const { machine, declaration } = this;
    if (declaration.typeParameters.length === 0) return this;
    const scope = new Scope(this.scope);
    declaration.type.parameters.slice(0, given.length).forEach((parameter, index) => {
      let [node, type] = [parameter.type, machine.types.decayed(referent(given[index]))];
      if (node.kind === 'reference') node = node.to;
      while (node.kind === 'pointer' && type.kind === 'pointer') [node, type] = [node.to, type.to];
      if (node.kind === 'named' && declaration.typeParameters.includes(node.name)) scope.names.set(node.name, { kind: 'type', type: () => type });
    });
    const instance = new UserFunction(machine, this.name, { ...declaration, typeParameters: [] }, scope, this.owner);
    const known = this.instances.find((other) => other.hasParametersOf(instance));
    if (!known) this.instances.push(instance);
    return known ?? instance;
  }

  readonly invoke: Invoke = (frame, self) => {
    this.wasCalled = true;
    return (this.code ??= this.compile())(frame, self);
  };

  private compile(): Invoke {
    const { machine, declaration, owner } = this;
    const { processor } = machine;
    const context = new Context(machine, new Scope(this.scope));
    this.isCompiling = true;
    context.returns = this.type.returns;
    const selfSlot = owner && !this.isStatic ? context.temporary(machine.types.pointerTo(owner)) : undefined;
    if (owner && selfSlot) context.self = { type: owner, address: selfSlot.value };
    const slots = this.type.parameters.map((type, index) => {
      const { place } = context.temporary(type);
      const name = declaration.type.parameters[index].name ?? '';
      context.scope.names.set(name, { kind: 'local', operand: objectAt(machine, type, place.address), sources: 1 << Math.min(index, 30) });
      return place;
    });
    const construct = owner?.name === this.name && selfSlot ? compileMemberInitialisers(context, owner, declaration.initialisers, declaration.span) : undefined;
    const body = declaration.body ? compileStatement(context, declaration.body()).run : (): number => 0;
    this.signature = { ...this.type, returns: context.returns };
    const { frameSize } = context;

    return (frame, self) => {
      const { framePointer, stackPointer, resultTaint, namedParameters } = machine;
      const { frame: caller, statement } = processor;
      if (++machine.depth > LIMITS.callDepth) throw new LimitError(`Calls nest deeper than the limit of ${LIMITS.callDepth}. Does ${this.name} call itself without end?`, statement);
      processor.steps += CALL_STEPS;
      machine.checkSteps(statement);
      machine.framePointer = machine.push(frameSize);
      machine.namedParameters = slots.length;
      processor.frame = frame;
      processor.taint = machine.result = machine.resultTaint = 0;
      selfSlot?.place.store(selfSlot.place.address(), self);
      for (let index = 0; index < slots.length; index++) {
        processor.taint = taintOf(frame, index);
        slots[index].store(slots[index].address(), frame.values[index] ?? 0);
      }
      construct?.(self);
      body();
      processor.taint = machine.resultTaint;
      processor.frame = caller;
      processor.statement = statement;
      machine.framePointer = framePointer;
      machine.stackPointer = stackPointer;
      machine.resultTaint = resultTaint;
      machine.namedParameters = namedParameters;
      machine.seeking = 0;
      machine.depth--;
      return machine.result;
    };
  }
}

/** The call, the return and the saving of registers. */
const CALL_STEPS = 4;
