import type { Span } from '../../source/files';
import type { Frame } from '../board/processor';
import type { FunctionDeclaration, Parameter } from '../syntax/tree';
import { compileMemberInitialisers } from './construct';
import { Context } from './context';
import { withVariableLengths } from './locals';
import type { Machine } from './machine';
import { objectAt, returning } from './operand';
import type { RecordType } from './record';
import { resolveFunctionType, resolveType } from './resolve';
import { routine } from './routine';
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

interface Declared {
  readonly declaration: FunctionDeclaration;
  readonly scope: Scope;
}

/** All declarations of one name: a single function in C, overloads in C++. */
export class FunctionSet {
  private declarations: Declared[] | undefined;
  /** What a pointer to it points to; there is one, so that such pointers compare equal. */
  callable: Callable | undefined;
  private merged: UserFunction[] | undefined;

  constructor(
    private readonly machine: Machine,
    readonly name: string,
    readonly owner: RecordType | undefined,
  ) {}

  add(declaration: FunctionDeclaration, scope: Scope): void {
    // An array that grows takes room for seventeen, and most names have one declaration.
    if (this.declarations) this.declarations.push({ declaration, scope });
    else this.declarations = [{ declaration, scope }];
    this.merged = undefined;
  }

  get overloads(): readonly UserFunction[] {
    const { declarations = [] } = this;
    if (declarations.length !== 1) return this.merged ?? this.merge(declarations);
    return (this.merged ??= [new UserFunction(this.machine, this.name, declarations[0].declaration, declarations[0].scope, this.owner)]);
  }

  private merge(declarations: readonly Declared[]): UserFunction[] {
    const merged: UserFunction[] = (this.merged = []);
    // Definitions go first, so that each prototype joins the one that it is most like.
    for (const { declaration, scope } of declarations.toSorted((a, b) => Number(!a.declaration.body) - Number(!b.declaration.body))) {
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
  /** The parameters as written with their default arguments, which is usually on the prototype. */
  defaults: readonly Parameter[];
  isStatic: boolean;
  isVirtual: boolean;
  isCompiling = false;
  wasCalled = false;
  private signature: FunctionType | undefined;
  private code: Invoke | undefined;
  private instances: { bindings: readonly Binding[]; instance: UserFunction }[] | undefined;

  constructor(
    private readonly machine: Machine,
    readonly name: string,
    readonly declaration: FunctionDeclaration,
    readonly scope: Scope,
    readonly owner: RecordType | undefined,
  ) {
    this.defaults = declaration.type.parameters;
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
    if (other.defaults.some(({ fallback }) => fallback)) this.defaults = other.defaults;
    this.isStatic ||= other.isStatic;
    this.isVirtual ||= other.isVirtual;
  }

  /** A template, with the parameters that are not `stated` taken from the arguments' types. Any other function is returned as it is. */
  instantiate(given: readonly Type[], stated: readonly Binding[] = []): UserFunction {
    const { machine, declaration } = this;
    if (declaration.templateParameters.length === 0) return this;
    const instances = (this.instances ??= []);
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
    const context = new Context(machine, new Scope(this.scope));
    this.isCompiling = true;
    context.returns = this.type.returns;
    context.functionName = this.name;
    let measures: (() => void)[] | undefined;
    const selfSlot = owner && !this.isStatic ? context.temporary(machine.types.pointerTo(owner)) : undefined;
    if (owner && selfSlot) context.self = { type: owner, address: selfSlot.value };
    const slots = this.type.parameters.map((declared, index) => {
      const { name = '', type: node } = declaration.type.parameters[index];
      // The rows of `int grid[rows][columns]` are as long as an earlier parameter says.
      const isGrid = declared.kind === 'pointer' && declared.to.kind === 'array';
      const { type, measure } = withVariableLengths(context, node, isGrid ? machine.types.decayed(resolveType(machine, context.scope, node)) : declared);
      if (measure) (measures ??= []).push(measure);
      const slot = context.temporary(type);
      const { place } = slot;
      context.scope.names.set(name, { kind: 'local', operand: slot.type === type ? slot : objectAt(machine, type, place.address), sources: 1 << Math.min(index, 30) });
      return place;
    });
    const construct = owner?.name === this.name && selfSlot ? compileMemberInitialisers(context, owner, declaration.initialisers, declaration.span) : undefined;
    const body = declaration.body ? compileStatement(context, declaration.body()).run : returning(0);
    if (context.returns !== this.type.returns) this.signature = { ...this.type, returns: context.returns };
    this.isCompiling = false;
    return routine(machine, { name: this.name, frameSize: context.frameSize, self: selfSlot?.place, slots, measures, construct, body });
  }
}
