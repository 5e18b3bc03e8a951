import type { Board } from '../board/board';
import { Taint } from '../board/processor';
import { grouped, LimitError, LIMITS } from '../limits';
import type { Type } from './types';
import { fromBig, toBig } from './wide';

export type Load = (address: number) => number;
export type Store = (address: number, value: number) => void;

/** With 16-bit pointers, RAM lies between the real registers below and the made-up ones above. */
const SMALL = { base: 0x1000, stack: 0x2800, limit: 0xd000 };
const LARGE = { base: 0x2000_0000, stack: 0x10000, limit: LIMITS.memoryBytes };
const LONGEST_TEXT = 0x10000;

/** The target's RAM: the stack, then all that lasts. Each byte has a taint; any other address is a register. */
export class Memory {
  readonly base: number;
  readonly stackEnd: number;
  private bytes: Uint8Array;
  private taints: Uint8Array;
  private view: DataView;
  private used: number;
  private readonly limit: number;
  private readonly accessors = new Map<number, { load: Load; store: Store }>();

  constructor(private readonly board: Board) {
    const { base, stack, limit } = board.platform.target.pointerBytes === 2 ? SMALL : LARGE;
    this.base = base;
    this.stackEnd = base + stack;
    this.limit = limit;
    this.used = stack;
    this.bytes = new Uint8Array(stack + 0x1000);
    this.taints = new Uint8Array(this.bytes.length);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Zeroed memory that is never freed. */
  allocate(size: number): number {
    const at = this.used + (this.used & 1);
    if (!(at + size <= this.limit)) {
      throw new LimitError(`The program's data is past the memory limit of ${grouped(this.limit)} bytes.`, this.board.processor.statement);
    }
    this.used = at + Math.max(size, 1);
    // The margin lets a short overrun read zeros, not registers.
    if (this.used + 64 > this.bytes.length) {
      const grow = (old: Uint8Array): Uint8Array => {
        const grown = new Uint8Array(Math.min(this.used * 2, this.limit + 64));
        grown.set(old);
        return grown;
      };
      [this.bytes, this.taints] = [grow(this.bytes), grow(this.taints)];
      this.view = new DataView(this.bytes.buffer);
    }
    return this.base + at;
  }

  isRam(address: number, size = 1): boolean {
    return address >= this.base && size >= 0 && address - this.base + size <= this.bytes.length;
  }

  access(type: Type): { load: Load; store: Store } {
    const isFloat = type.kind === 'float';
    const signed = type.kind === 'integer' && type.signed;
    const key = type.size * 4 + Number(isFloat) * 2 + Number(signed);
    let accessor = this.accessors.get(key);
    if (!accessor) this.accessors.set(key, (accessor = this.createAccessor(type.size, isFloat, signed)));
    return accessor;
  }

  private createAccessor(size: number, isFloat: boolean, signed: boolean): { load: Load; store: Store } {
    const { base } = this;
    const { processor, registers } = this.board;
    const [get, set] = isFloat ? FLOATS[size === 4 ? 0 : 1] : size === 8 ? wideCodec(signed, this.board) : INTEGERS[Math.log2(size) * 2 + Number(signed)];
    const unused = Math.max(0, 32 - size * 8);
    return {
      load: (address): number => {
        const at = address - base;
        if (at >= 0 && at + size <= this.bytes.length) {
          processor.taint |= this.taints[at];
          return get(this.view, at);
        }
        const value = registers.at(address).read() << unused;
        return signed ? value >> unused : value >>> unused;
      },
      store: (address, value): void => {
        const at = address - base;
        if (!(at >= 0 && at + size <= this.bytes.length)) return registers.at(address).write(unused === 0 ? value : (value << unused) >>> unused);
        set(this.view, at, value);
        for (let byte = 0; byte < size; byte++) this.taints[at + byte] = processor.taint;
      },
    };
  }

  fill(address: number, size: number, value = 0, taint = 0): void {
    if (!this.isRam(address, size)) return;
    const at = address - this.base;
    this.charge(size);
    this.bytes.fill(value, at, at + size);
    this.taints.fill(taint, at, at + size);
  }

  copy(to: number, from: number, size: number): void {
    if (!this.isRam(to, size)) return;
    if (!this.isRam(from, size)) return this.mark(to, size, Taint.unknown);
    const at = from - this.base;
    this.charge(size);
    this.bytes.copyWithin(to - this.base, at, at + size);
    this.taints.copyWithin(to - this.base, at, at + size);
  }

  taintAt(address: number): number {
    return this.taints[address - this.base] ?? 0;
  }

  mark(address: number, size: number, taint: number): void {
    if (!this.isRam(address, size)) return;
    this.charge(size);
    for (let at = address - this.base; at < address - this.base + size; at++) this.taints[at] |= taint;
  }

  /** `count` bytes, or as many as lie in RAM. */
  read(address: number, count: number): number[] {
    const values: number[] = [];
    for (let at = address; values.length < Math.min(count, LONGEST_TEXT) && this.isRam(at); at++) {
      this.board.processor.taint |= this.taints[at - this.base];
      values.push(this.bytes[at - this.base]);
    }
    this.board.processor.steps += values.length;
    return values;
  }

  /** A C string, one character for each byte. */
  readText(address: number, most = LONGEST_TEXT): string {
    if (!this.isRam(address)) return '';
    const end = this.bytes.indexOf(0, address - this.base);
    const length = end < 0 ? most : end - (address - this.base);
    let text = '';
    for (const byte of this.read(address, Math.min(length, most))) text += String.fromCharCode(byte);
    return text;
  }

  /** Writes no terminator. `taints` gives one for each character; by default they take the current taint. */
  writeText(address: number, text: string, taints?: readonly number[]): void {
    for (let index = 0; index < text.length && this.isRam(address + index); index++) {
      this.bytes[address - this.base + index] = text.charCodeAt(index);
      this.taints[address - this.base + index] = taints ? (taints[index] ?? 0) : this.board.processor.taint;
    }
    this.board.processor.steps += text.length;
  }

  /** A hash of all that is live, to tell whether a loop is getting anywhere. */
  fingerprint(stackPointer: number): number {
    let hash = 0;
    const mix = (from: number, to: number): void => {
      for (let at = from; at < to; at++) hash = (Math.imul(hash, 16777619) + this.bytes[at]) | 0;
      this.charge(to - from);
    };
    mix(0, stackPointer - this.base);
    mix(this.stackEnd - this.base, this.used);
    return hash;
  }

  /** Bulk work counts towards the step limit, or a loop of it could run for minutes. */
  private charge(bytes: number): void {
    this.board.processor.steps += bytes >> 5;
  }
}

type Codec = readonly [(view: DataView, at: number) => number, (view: DataView, at: number, value: number) => void];

const wideCodec = (signed: boolean, board: Board): Codec => [
  (view, at): number => fromBig(view.getBigUint64(at, true), signed, board),
  (view, at, value): void => view.setBigUint64(at, toBig(value, board), true),
];
const INTEGERS: readonly Codec[] = [
  [(view, at): number => view.getUint8(at), (view, at, value): void => view.setUint8(at, value)],
  [(view, at): number => view.getInt8(at), (view, at, value): void => view.setInt8(at, value)],
  [(view, at): number => view.getUint16(at, true), (view, at, value): void => view.setUint16(at, value, true)],
  [(view, at): number => view.getInt16(at, true), (view, at, value): void => view.setInt16(at, value, true)],
  [(view, at): number => view.getUint32(at, true), (view, at, value): void => view.setUint32(at, value, true)],
  [(view, at): number => view.getInt32(at, true), (view, at, value): void => view.setInt32(at, value, true)],
];
const FLOATS: readonly Codec[] = [
  [(view, at): number => view.getFloat32(at, true), (view, at, value): void => view.setFloat32(at, value, true)],
  [(view, at): number => view.getFloat64(at, true), (view, at, value): void => view.setFloat64(at, value, true)],
];
