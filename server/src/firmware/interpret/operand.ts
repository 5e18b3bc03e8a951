import type { Register } from '../board/registers';
import type { ExpressionOf } from '../syntax/tree';
import type { Unary } from './arithmetic';
import type { FunctionSet } from './functions';
import type { Machine } from './machine';
import type { Load, Store } from './memory';
import type { Field } from './record';
import { integer, isAggregate, opaque, type Type } from './types';
import { fromBig, toBig } from './wide';

/**
 * Compiled code is a tree of closures. The closures of one function share all that any of them captures, and V8 makes
 * room for that on every call. So the common ones come from small functions of their own, which never see a `Context`.
 */
export type Evaluate = () => number;

export interface Place {
  readonly address: Evaluate;
  readonly load: Load;
  readonly store: Store;
  /** What is left of a value in a bit-field. */
  readonly narrow?: Unary;
}

export interface Operand {
  readonly type: Type;
  /** For an array or a record, its address. */
  readonly value: Evaluate;
  /** Present if it can be assigned to. */
  readonly place?: Place;
  readonly constant?: number;
  readonly register?: Register;
  /** The name of a function, whose overloads a call chooses from. */
  readonly functions?: FunctionSet;
  /** A braced list has no value until the type that it must have is known. */
  readonly list?: ExpressionOf<'list'>;
  /** A call's result, which needs no copy constructor to be moved. */
  readonly isTemporary?: boolean;
}

export const returning = (value: number): Evaluate => () => value;
/** Most constants are small, and a table may have thousands. */
const SMALL = Array.from({ length: 256 }, (_, value) => returning(value));

export function constant(type: Type, value: number): Operand {
  return { type, value: Object.is(value & 0xff, value) ? SMALL[value] : returning(value), constant: value };
}

export const offsetBy = (address: Evaluate, offset: number): Evaluate => () => address() + offset;
const loading = (load: Load, address: Evaluate): Evaluate => () => load(address());
const copying = (machine: Machine, type: Type): Store => (to, from) => machine.copyObject(type, to, from);

/** The object of that type at that address. */
export function objectAt(machine: Machine, type: Type, address: Evaluate): Operand {
  if (type.kind === 'reference') return objectAt(machine, type.to, objectAt(machine, machine.types.pointerTo(type.to), address).value);
  if (type.kind === 'function' || type.kind === 'void') return { type, value: address };
  if (isAggregate(type)) return { type, value: address, place: { address, load: Number, store: copying(machine, type) } };
  const { load, store } = machine.memory.access(type);
  return { type, value: loading(load, address), place: { address, load, store } };
}

export function fieldAt(machine: Machine, { type, offset, bits }: Field, record: Evaluate): Operand {
  const address = offset === 0 ? record : offsetBy(record, offset);
  if (!bits) return objectAt(machine, type, address);
  // A plain `char` or `int` field of one bit is meant as a flag.
  const signed = type.kind === 'integer' && type.signed && bits.width > 1;
  if (bits.shift + bits.width > 32) return wideBitsAt(machine, address, bits.shift, bits.width, signed);
  // Only the bytes that hold the field are touched, as the next ones may be another register.
  const size = bits.shift + bits.width <= 8 ? 1 : bits.shift + bits.width <= 16 ? 2 : 4;
  const operand = bitsOf(machine, objectAt(machine, integer(size, false), address), bits.shift, bits.width, signed);
  return type.kind === 'integer' && type.flavour === 'bool' ? { ...operand, type } : operand;
}

function bitFieldType({ types }: Machine, width: number, signed: boolean): Type {
  return width < 8 * types.int.size ? types.int : integer(width <= 16 ? 2 : width <= 32 ? 4 : 8, signed);
}

function wideBitsAt(machine: Machine, address: Evaluate, shift: number, width: number, signed: boolean): Operand {
  const { board } = machine;
  const unit = machine.memory.access(integer(8, false));
  const by = BigInt(shift);
  const cut = (value: bigint): number => fromBig(signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value), signed, board);
  const load: Load = (at) => cut(toBig(unit.load(at), board) >> by);
  const store: Store = (at, value) => {
    const before = toBig(unit.load(at), board);
    unit.store(at, fromBig(before ^ (BigInt.asUintN(width, (before >> by) ^ toBig(value, board)) << by), false, board));
  };
  return { type: bitFieldType(machine, width, signed), value: () => load(address()), place: { address, load, store, narrow: (value) => cut(toBig(value, board)) } };
}

/** Some bits of an integer object, as an object of their own. */
export function bitsOf(machine: Machine, whole: Operand, shift: number, width: number, signed = false): Operand {
  const { registers } = machine.board;
  const type = bitFieldType(machine, width, signed);
  const mask = (2 ** width - 1) << shift;
  const extract = (value: number): number => (signed ? (value << (32 - shift - width)) >> (32 - width) : (value & mask) >>> shift);
  if (!whole.place) return { type, value: () => extract(whole.value()) };
  const { address, load: loadWhole, store: storeWhole } = whole.place;
  const isRam = (at: number): boolean => machine.memory.isRam(at);
  const load: Load = (at) => extract(isRam(at) ? loadWhole(at) : registers.at(at).read(mask));
  const store: Store = (at, value) => storeWhole(at, ((isRam(at) ? loadWhole(at) : registers.readBack(registers.at(at))) & ~mask) | ((value << shift) & mask));
  return { type, value: () => load(address()), place: { address, load, store, narrow: (value) => extract(value << shift) } };
}

export function registerOperand(machine: Machine, register: Register): Operand {
  const { address, spec, name } = register;
  const { unsigned, size } = machine.types;
  const isByte = spec && 'port' in spec && spec.mask === 0xff;
  const type: Type = spec?.kind === 'block' ? machine.types.pointerTo(opaque(name, size.size, false)) : opaque(name, isByte ? 1 : unsigned.size, false);
  const unused = 32 - 8 * type.size;
  const load = (): number => (register.read() << unused) >>> unused;
  return { type, value: load, register, place: { address: () => address, load, store: (_, value) => register.write(value) } };
}
