import { Memo } from '../../source/memo';
import type { RecordType } from './record';

export interface Target {
  readonly intBytes: 2 | 4;
  readonly longBytes: 4 | 8;
  readonly pointerBytes: 2 | 4;
  readonly doubleBytes: 4 | 8;
  readonly charIsSigned: boolean;
  /** The most that any member is aligned to. */
  readonly alignment: number;
  /** Programs read the carry flag after a shift. */
  readonly exposesCarry?: boolean;
  /** A bit-field may run on into the next unit of its type. */
  readonly bitFieldsStraddle?: boolean;
}

export interface IntegerType {
  readonly kind: 'integer';
  readonly size: number;
  readonly signed: boolean;
  /** Plain `char` prints as a letter. `bit` keeps only the lowest bit, as XC8's does. */
  readonly flavour?: 'char' | 'bool' | 'bit';
  /** The name of a type from a header that is not read. Its members are registers. */
  readonly opaque?: string;
  /** Tells an enum, or a `long` as wide as `int`, from other types of its size. Only overloads care. */
  readonly name?: string;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly of: Type;
  /** Undefined until an initialiser gives it, or if it is known only at run time. */
  readonly length: number | undefined;
  /** Where a length is written but is not a constant, this is only some room to work in. */
  readonly size: number;
  /** The length of a variable-length array. */
  readonly count?: () => number;
}

export interface FunctionType {
  readonly kind: 'function';
  readonly returns: Type;
  readonly parameters: readonly Type[];
  readonly variadic: boolean;
  readonly size: number;
}

export type Type =
  | IntegerType
  | ArrayType
  | FunctionType
  | RecordType
  | { readonly kind: 'pointer' | 'reference'; readonly to: Type; readonly size: number }
  /** `string` is Arduino's String or std::string: a handle to text that never changes. */
  | { readonly kind: 'float' | 'string' | 'void' | 'auto'; readonly size: number; readonly name?: string };

export const VOID: Type = { kind: 'void', size: 1 };
const AUTO: Type = { kind: 'auto', size: 4 };
export const STRING: Type = { kind: 'string', size: 4 };
export const FLOAT: Type = { kind: 'float', size: 4 };
export const BOOL: IntegerType = { kind: 'integer', size: 1, signed: false, flavour: 'bool' };
/** The 8051's `bit` and `sbit`: a bool, except that `~` inverts it. */
export const FLAG: IntegerType = { ...BOOL };

const INTEGERS: IntegerType[] = [];

export const integer = (size: number, signed: boolean): IntegerType => (INTEGERS[2 * size + Number(signed)] ??= { kind: 'integer', size, signed });
export const opaque = (name: string, size = 4, signed = true): IntegerType => ({ kind: 'integer', size, signed, opaque: name });
export const arrayOf = (of: Type, length: number | undefined): ArrayType => ({ kind: 'array', of, length, size: of.size * (length ?? 0) });

export const isArithmetic = (type: Type): boolean => type.kind === 'integer' || type.kind === 'float';
/** The value of one of these is its address. */
export const isAggregate = (type: Type): boolean => type.kind === 'array' || type.kind === 'record';
export const isOpaque = (type: Type): boolean => type.kind === 'integer' && type.opaque !== undefined;
export const isWide = (type: Type): type is IntegerType => type.kind === 'integer' && type.size === 8;
export const isEnum = (type: Type): boolean => type.kind === 'integer' && type.name?.startsWith('enum ') === true;
export const referent = (type: Type): Type => (type.kind === 'reference' ? type.to : type);

export function pointee(type: Type): Type | undefined {
  return type.kind === 'pointer' ? type.to : type.kind === 'array' ? type.of : undefined;
}

export function sameType(a: Type, b: Type): boolean {
  if (a.kind === 'integer') return b.kind === 'integer' && a.size === b.size && a.signed === b.signed && a.flavour === b.flavour && a.opaque === b.opaque;
  if (a.kind === 'pointer' || a.kind === 'reference') return b.kind === a.kind && sameType(a.to, b.to);
  if (a.kind === 'array') return b.kind === 'array' && sameType(a.of, b.of);
  return a.kind === 'record' ? a === b : a.kind === b.kind && a.size === b.size;
}

/** As `sameType`, but by C++'s rules, in which `int` is never `long`. */
export function identical(a: Type, b: Type): boolean {
  const nameOf = (type: Type): string | undefined => ('to' in type ? nameOf(type.to) : 'name' in type ? type.name : undefined);
  return sameType(a, b) && nameOf(a) === nameOf(b);
}

/** The size of a variable-length array; undefined for any other type. */
export function runtimeSize(type: Type): (() => number) | undefined {
  if (type.kind !== 'array') return undefined;
  const element = runtimeSize(type.of);
  return (type.count ?? element) && sizeWhenRun(type, element);
}

function sizeWhenRun({ of, count, length = 0 }: ArrayType, element: (() => number) | undefined): () => number {
  return () => (count?.() ?? length) * (element?.() ?? of.size);
}

/** Zeroes follow each array, so that a short overrun, which real programs get away with, harms no other variable. */
export const storageSize = (type: Type): number => type.size + (type.kind === 'array' ? 16 : 0);

const typesByTarget = new Memo<Target, Types>();

/** The types whose width depends on the target, and C's rules for mixing them. */
export class Types {
  readonly char: IntegerType;
  readonly int: IntegerType;
  readonly unsigned: IntegerType;
  readonly size: IntegerType;
  readonly double: Type;
  private readonly primitives = new Map<string, Type>();

  static of(target: Target): Types {
    const types = typesByTarget.get(target) ?? new Types(target);
    typesByTarget.set(target, types);
    return types;
  }

  private constructor(readonly target: Target) {
    this.char = { ...integer(1, target.charIsSigned), flavour: 'char' };
    this.int = integer(target.intBytes, true);
    this.unsigned = integer(target.intBytes, false);
    this.size = integer(target.pointerBytes, false);
    this.double = { kind: 'float', size: target.doubleBytes, name: 'double' };
    for (const [name, size] of Object.entries({ char: 1, short: 2, int: target.intBytes, long: target.longBytes, 'long long': 8 })) {
      const signed = { ...integer(size, true), name: size === target.intBytes && name !== 'int' ? name : undefined };
      this.primitives.set(name, signed).set(`signed ${name}`, signed).set(`unsigned ${name}`, { ...signed, signed: false });
    }
    for (const size of [1, 2, 4, 8]) this.primitives.set(`int${size * 8}_t`, integer(size, true)).set(`uint${size * 8}_t`, integer(size, false));
    const others = { char: this.char, void: VOID, auto: AUTO, _Bool: BOOL, float: FLOAT, double: this.double, size_t: this.size, __String: STRING };
    for (const [name, type] of Object.entries(others)) this.primitives.set(name, type);
    this.primitives.set('__bit', { ...BOOL, flavour: 'bit' }).set('__flag', FLAG);
  }

  primitive(name: string): Type | undefined {
    if (!name.endsWith('*')) return this.primitives.get(name);
    return this.pointerTo(this.primitive(name.slice(0, -1)) ?? VOID);
  }

  pointerTo(to: Type): Type {
    return { kind: 'pointer', to, size: this.target.pointerBytes };
  }

  /** What an array or a function becomes when it is used as a value. */
  decayed(type: Type): Type {
    return type.kind === 'array' ? this.pointerTo(type.of) : type.kind === 'function' ? this.pointerTo(type) : type;
  }

  promoted(type: Type): Type {
    if (type.kind !== 'integer') return type.kind === 'float' ? type : this.size;
    if (type.size < this.int.size) return this.int;
    return type.opaque === undefined && !isEnum(type) ? type : integer(type.size, type.signed);
  }

  /** The usual arithmetic conversions. */
  common(left: Type, right: Type): Type {
    const [a, b] = [this.promoted(left), this.promoted(right)];
    if (a.kind !== b.kind) return a.kind === 'float' ? a : b;
    if (a.size !== b.size) return a.size > b.size ? a : b;
    return a.kind === 'integer' && a.signed ? b : a;
  }

  alignmentOf(type: Type): number {
    if (type.kind === 'array') return this.alignmentOf(type.of);
    return type.kind === 'record' ? type.layout.alignment : Math.min(type.size, this.target.alignment);
  }
}
