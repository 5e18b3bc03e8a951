import type { Declaration, FunctionDeclaration, TemplateArgument, TemplateParameter, TypeNode, VariableDeclaration } from '../syntax/tree';
import { Context } from './context';
import { declareOutOfClass } from './declare';
import { compileExpression } from './expressions';
import type { Machine } from './machine';
import { constant, type Operand } from './operand';
import type { RecordType } from './record';
import { defineRecord, resolveType } from './resolve';
import { Scope } from './scope';
import { identical, opaque, type Type } from './types';

/** What a template's parameter stands for; undefined if that could not be worked out. */
export type Binding = Type | Operand | undefined;

export interface TemplateUse {
  readonly source: ClassTemplate;
  readonly bindings: readonly Binding[];
}

const isType = (binding: Type | Operand): binding is Type => 'kind' in binding;

export function sameBindings(left: readonly Binding[], right: readonly Binding[]): boolean {
  return left.every((a, index) => {
    const b = right[index];
    if (!a || !b) return a === b;
    return isType(a) ? isType(b) && identical(a, b) : !isType(b) && a.constant === b.constant;
  });
}

export function bindingOf(machine: Machine, scope: Scope, parameter: Pick<TemplateParameter, 'isType'>, given: TemplateArgument): Binding {
  if ('type' in given) {
    // The parser takes a name for a type if any type in the unit has it.
    const meaning = given.type.kind === 'named' ? scope.find(given.type.name) : undefined;
    return meaning?.kind === 'value' ? meaning.operand() : resolveType(machine, scope, given.type);
  }
  if (!parameter.isType) return compileExpression(new Context(machine, scope, true), given.value);
  return given.value.kind === 'name' ? resolveType(machine, scope, { kind: 'named', name: given.value.name }) : undefined;
}

/** A scope in which the parameters have these meanings, or their defaults. `instance` counts the template's instances. */
export function boundScope(machine: Machine, outer: Scope, parameters: readonly TemplateParameter[], bindings: readonly Binding[], instance: number): Scope {
  const scope = new Scope(outer, new Map(), undefined, `${outer.instance}/${instance}`);
  parameters.forEach((parameter, index) => {
    const binding = bindings[index] ?? (parameter.fallback && bindingOf(machine, scope, parameter, parameter.fallback)) ?? (parameter.isType ? opaque(parameter.name) : undefined);
    if (binding) scope.names.set(parameter.name, isType(binding) ? { kind: 'type', type: (): Type => binding } : { kind: 'value', operand: (): Operand => binding });
  });
  return scope;
}

/** Works out a function template's parameters from the types of a call's arguments. */
export function deduce(machine: Machine, { templateParameters, type: { parameters } }: FunctionDeclaration, given: readonly Type[]): Binding[] {
  const found = new Map<string, Binding>();
  const bind = (name: string, binding: Binding): void => void found.set(name, found.get(name) ?? binding);
  const match = (node: TypeNode, type: Type): void => {
    if (node.kind === 'pointer' && type.kind === 'pointer') return match(node.to, type.to);
    if (node.kind === 'array' && type.kind === 'array') {
      if (node.length?.kind === 'name' && type.length !== undefined) bind(node.length.name, constant(machine.types.int, type.length));
      return match(node.of, type.of);
    }
    if (node.kind !== 'named') return;
    if (!node.typeArguments) return bind(node.name, type);
    node.typeArguments.forEach((argument, index) => {
      const named = 'type' in argument ? argument.type : argument.value;
      if ((named.kind === 'named' || named.kind === 'name') && type.kind === 'record') bind(named.name, type.template?.bindings[index]);
    });
  };
  parameters.slice(0, given.length).forEach(({ type: node }, index) => {
    if (node.kind === 'reference') match(node.to, given[index]);
    else match(node.kind === 'array' ? { kind: 'pointer', to: node.of } : node, machine.types.decayed(given[index]));
  });
  return templateParameters.map(({ name }) => found.get(name));
}

export class ClassTemplate {
  /** Members that are defined outside the class, with the scope that each stands in. */
  readonly outside: { readonly declaration: FunctionDeclaration | VariableDeclaration; readonly scope: Scope }[] = [];
  private readonly instances: RecordType[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly declaration: Declaration & { kind: 'template' },
    private readonly scope: Scope,
  ) {}

  /** The class for these arguments, which are written in `from`. */
  instantiate(given: readonly TemplateArgument[], from: Scope): RecordType {
    const { machine } = this;
    const { name, parameters, record: node } = this.declaration;
    const stated = parameters.slice(0, given.length).map((parameter, index) => bindingOf(machine, from, parameter, given[index]));
    const count = this.instances.length;
    const scope = boundScope(machine, this.scope, parameters, stated, count);
    const bindings = parameters.map((parameter) => {
      const meaning = scope.names.get(parameter.name);
      return meaning?.kind === 'type' ? meaning.type() : meaning?.kind === 'value' ? meaning.operand() : undefined;
    });
    const known = this.instances.find(({ template }) => template && sameBindings(bindings, template.bindings));
    if (known) return known;

    const record = defineRecord(machine, scope, node);
    record.template = { source: this, bindings };
    this.instances.push(record);
    scope.names.set(name, { kind: 'type', type: () => record });
    for (const { declaration, scope: written } of this.outside) {
      const isFunction = declaration.kind === 'function';
      const bound = boundScope(machine, written, isFunction ? declaration.templateParameters : parameters, bindings, count);
      bound.names.set(name, { kind: 'type', type: () => record });
      declareOutOfClass(machine, bound, isFunction ? { ...declaration, templateParameters: [] } : declaration);
    }
    return record;
  }
}
