import type { Span } from '../../source/files';
import { type Frame, taintOf } from '../board/processor';
import { LimitError, LIMITS } from '../limits';
import type { Expression, FunctionDeclaration } from '../syntax/tree';
import { compileMemberInitialisers } from './construct';
import { Context } from './context';
import { withVariableLengths } from './locals';
import type { Machine } from './machine';
import { objectAt } from './operand';
import type { RecordType } from './record';
import { resolveFunctionType, resolveType } from './resolve';
import { Scope } from './scope';
import { compileStatement } from './statements';
import { type Binding, boundScope, deduce, sameBindings } from './templates';
import { type FunctionType, identical, sameType, type Type } from './types';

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
  /** What a pointer to it points to; there is one, so that such pointers compare equal. */
  callable: Callable | undefined;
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
    const { declarations } = this;
    // Definitions go first, so that each prototype joins the one that it is most like.
    for (const { declaration, scope } of declarations.length > 1 ? declarations.toSorted((a, b) => Number(!a.declaration.body) - Number(!b.declaration.body)) : declarations) {
      const next = new UserFunction(this.machine, this.name, declaration, scope, this.owner);
      const alike = merged.filter((overload) => !this.machine.isCpp || (overload.hasParametersOf(next) && !areApart(overload.declaration, declaration)));
      const known = alike.length > 1 ? (alike.find((overload) => overload.hasParametersOf(next, identical)) ?? alike[0]) : alike.at(0);
      if (known) known.merge(next);
      else merged.push(next);
    }
    return merged;
  }
}

/** Two bodies in one file are overloads, even if only `const` tells them apart. */
function areApart(a: FunctionDeclaration, b: FunctionDeclaration): boolean {
  const isElsewhere = (one: Span, other: Span): boolean => one.file === other.file && one.start !== other.start;
  return a.body !== undefined && b.body !== undefined && isElsewhere(a.span, b.span);
}

export class UserFunction implements Callable {
  /** Default arguments, which usually stand on the prototype. */
  fallbacks: readonly (Expression | undefined)[];
  isStatic: boolean;
  isVirtual: boolean;
  isCompiling = false;
  wasCalled = false;
  private signature: FunctionType | undefined;
  private code: Invoke | undefined;
  private readonly instances: { bindings: readonly Binding[]; instance: UserFunction }[] = [];

  constructor(
    private readonly machine: Machine,
    readonly name: string,
    readonly declaration: FunctionDeclaration,
    readonly scope: Scope,
    readonly owner: RecordType | undefined,
  ) {
    this.fallbacks = declaration.type.parameters.map(({ fallback }) => fallback);
    this.isStatic = declaration.isStatic;
    this.isVirtual = declaration.isVirtual;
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

  hasParametersOf({ type: { parameters } }: UserFunction, matches = sameType): boolean {
    return parameters.length === this.type.parameters.length && parameters.every((type, index) => matches(type, this.type.parameters[index]));
  }

  /** Takes what only another declaration says. The first definition wins, and the entry's own file comes first. */
  merge(other: UserFunction): void {
    if (other.fallbacks.some(Boolean)) this.fallbacks = other.fallbacks;
    this.isStatic ||= other.isStatic;
    this.isVirtual ||= other.isVirtual;
  }

  /** A template, with the parameters that are not `stated` taken from the arguments' types. Any other function is returned as it is. */
  instantiate(given: readonly Type[], stated: readonly Binding[] = []): UserFunction {
    const { machine, declaration, instances } = this;
    if (declaration.templateParameters.length === 0) return this;
    const bindings = deduce(machine, declaration, given).map((binding, index) => stated[index] ?? binding);
    const known = instances.find((other) => sameBindings(bindings, other.bindings));
    if (known) return known.instance;
    const scope = boundScope(machine, this.scope, declaration.templateParameters, bindings, instances.length);
    const instance = new UserFunction(machine, this.name, { ...declaration, templateParameters: [] }, scope, this.owner);
    instance.merge(this);
    instances.push({ bindings, instance });
    return instance;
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
    context.functionName = this.name;
    const measures: (() => void)[] = [];
    const selfSlot = owner && !this.isStatic ? context.temporary(machine.types.pointerTo(owner)) : undefined;
    if (owner && selfSlot) context.self = { type: owner, address: selfSlot.value };
    const slots = this.type.parameters.map((declared, index) => {
      const { name = '', type: node } = declaration.type.parameters[index];
      // The rows of `int grid[rows][columns]` are as long as an earlier parameter says.
      const isGrid = declared.kind === 'pointer' && declared.to.kind === 'array';
      const { type, measure } = withVariableLengths(context, node, isGrid ? machine.types.decayed(resolveType(machine, context.scope, node)) : declared);
      if (measure) measures.push(measure);
      const { place } = context.temporary(type);
      context.scope.names.set(name, { kind: 'local', operand: objectAt(machine, type, place.address), sources: 1 << Math.min(index, 30) });
      return place;
    });
    const construct = owner?.name === this.name && selfSlot ? compileMemberInitialisers(context, owner, declaration.initialisers, declaration.span) : undefined;
    const body = declaration.body ? compileStatement(context, declaration.body()).run : (): number => 0;
    if (context.returns !== this.type.returns) this.signature = { ...this.type, returns: context.returns };
    this.isCompiling = false;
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
      for (let index = 0; index < measures.length; index++) measures[index]();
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
