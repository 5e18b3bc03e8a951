import type { FunctionSet } from './functions';
import type { Global } from './globals';
import type { Operand } from './operand';
import type { Field, RecordType } from './record';
import type { ClassTemplate } from './templates';
import type { Type } from './types';

export type Meaning =
  /** `sources` has a bit for each parameter that the variable derives from. */
  | { readonly kind: 'local'; readonly operand: Operand; sources: number }
  | { readonly kind: 'global'; readonly global: Global }
  /** An enumerator, or another name for a register. */
  | { readonly kind: 'value'; operand(): Operand }
  | { readonly kind: 'field'; readonly field: Field }
  | { readonly kind: 'functions'; readonly set: FunctionSet }
  /** `names` holds an enum's enumerators. */
  | { readonly kind: 'type'; type(): Type; readonly names?: Names }
  | { readonly kind: 'template'; readonly template: ClassTemplate }
  | { readonly kind: 'namespace'; readonly names: Names };

/** A struct's, union's or enum's tag is kept under `tagKey`. */
export type Names = Map<string, Meaning>;

export const tagKey = (tag: string): string => `struct ${tag}`;

/** A namespace or a class has one set of names, and a scope onto it from each place that it is used. */
export class Scope {
  /** The language of the unit that it is in. */
  isCpp: boolean;
  private opened: Names[] | undefined;

  constructor(
    readonly parent: Scope | undefined,
    private declared?: Names,
    readonly record?: RecordType,
    /** Tells the instances of a template apart, as they share its text. */
    readonly instance: string = parent?.instance ?? '',
  ) {
    this.isCpp = parent?.isCpp ?? false;
  }

  /** Made on demand, since most blocks declare nothing. */
  get names(): Names {
    return (this.declared ??= new Map());
  }

  /** `using namespace`. */
  open(names: Names): void {
    (this.opened ??= []).push(names);
  }

  find(name: string): Meaning | undefined {
    if (!name.includes('::')) return this.findPlain(name);
    const { qualifier, last } = splitName(name);
    if (qualifier === '') return this.parent?.parent ? this.parent.find(name) : this.find(last);
    return this.enter(qualifier)?.own(last);
  }

  /** A scope onto the namespace or class of that name, as seen from here. */
  enter(name: string): Scope | undefined {
    const meaning = this.find(name);
    const outer = name.includes('::') ? (this.enter(splitName(name).qualifier) ?? this) : this;
    if (meaning?.kind === 'namespace' || (meaning?.kind === 'type' && meaning.names)) return new Scope(outer, meaning.names);
    const type = typeOf(meaning);
    return type?.kind === 'record' ? new Scope(outer, type.names, type) : undefined;
  }

  own(name: string): Meaning | undefined {
    return this.declared?.get(name) ?? (this.opened || this.record ? this.inherited(name) : undefined);
  }

  private findPlain(name: string): Meaning | undefined {
    return this.own(name) ?? this.parent?.findPlain(name);
  }

  /** From a namespace in use, or else a field or a base's member. */
  private inherited(name: string): Meaning | undefined {
    for (const names of this.opened ?? []) if (names.has(name)) return names.get(name);
    if (!this.record) return undefined;
    const field = this.record.field(name);
    if (field) return { kind: 'field', field };
    return this.record.lineage().find(({ type }) => type.names.has(name))?.type.names.get(name);
  }
}

/** The type that a name stands for. Inside a class, its own name finds the constructors. */
export function typeOf(meaning: Meaning | undefined): Type | undefined {
  if (meaning?.kind === 'functions') return meaning.set.owner?.name === meaning.set.name ? meaning.set.owner : undefined;
  return meaning?.kind === 'type' ? meaning.type() : undefined;
}

export function lastName(name: string): string {
  return name.includes('::') ? splitName(name).last : name;
}

export function splitName(name: string): { qualifier: string; last: string } {
  const at = name.lastIndexOf('::');
  return at < 0 ? { qualifier: '', last: name } : { qualifier: name.slice(0, at), last: name.slice(at + 2) };
}

/** Defers work until it is needed; `whileBusy` answers if the work asks for its own result. */
export function lazily<T>(compute: () => T, whileBusy: T): () => T {
  let result = whileBusy;
  let started = false;
  return () => {
    if (!started) {
      started = true;
      result = compute();
    }
    return result;
  };
}
