import type { Board } from './board';
import type { Port } from './pins';
import { Taint } from './processor';

/** What a platform says that a register does. */
export type RegisterSpec = { readonly address?: number } & (
  | {
      /**
       * `latch` holds the outputs, `levels` reads the pins, and `port` does both. `set-reset` sets with its
       * low half and clears with its high half. `direction` matters only to open-drain I2C.
       */
      readonly kind: 'latch' | 'levels' | 'port' | 'set' | 'clear' | 'toggle' | 'set-reset' | 'direction';
      /** The start of the pins' names, such as "PB" or "P1.". */
      readonly port: string;
      /** The register's bits that take part; all by default. */
      readonly mask?: number;
      /** The pin that the register's bit 0 stands for. */
      readonly shift?: number;
      readonly resetLevels?: number;
      /** Writing ones to this `levels` register toggles the pins. */
      readonly togglesOnWrite?: boolean;
    }
  /** Bits of another register. */
  | { readonly kind: 'bits'; readonly of: string; readonly bit: number; readonly width?: number }
  /** A peripheral that programs pass by pointer, such as GPIOA; its members are called "GPIOA.ODR". */
  | { readonly kind: 'block' }
  | { readonly kind: 'input'; readonly sample: number }
  | { readonly kind: 'custom'; read?(board: Board, stored: number, wanted: number): number | undefined; write?(board: Board, value: number, before: number): void }
);

export interface RegisterMap {
  register?(name: string): RegisterSpec | undefined;
  /** The name of the register at a fixed address. */
  registerAt?(address: number): string | undefined;
}

interface Access {
  /** `mask` tells which bits the program is after. */
  readonly read: (mask?: number) => number;
  readonly write: (value: number) => void;
}

export interface Register extends Access {
  readonly name: string;
  readonly address: number;
  readonly spec: RegisterSpec | undefined;
  /** The last value written, read with no side effect. */
  stored: number;
}

/** A stray pointer can sweep millions of addresses. Past this many, the rest share one register that drives nothing. */
const MOST_ADDRESSES = 4096;
const ELSEWHERE = 'memory outside RAM';

/** Everything outside RAM. A name that nothing declares is a register too. */
export class Registers {
  /** Set while the right side of a write to a register is evaluated: reading a port back is no input. */
  modifying = false;
  /** The address that is being written, while `modifying`. */
  target = 0;
  /** Set to get out of a loop that waits for a status bit. */
  inverted = false;
  private readonly byName = new Map<string, Register>();
  private readonly byAddress = new Map<number, Register>();
  private readonly members = new Map<number, Map<string, Register>>();
  private allocated = 0;

  constructor(
    private readonly board: Board,
    private readonly map: RegisterMap,
    private readonly pool: { readonly start: number; readonly size: number },
  ) {}

  named(name: string): Register {
    return this.byName.get(name) ?? this.create(name);
  }

  at(address: number): Register {
    let register = this.byAddress.get(address);
    if (!register) {
      const name = this.map.registerAt?.(address);
      if (name === undefined && this.byAddress.size >= MOST_ADDRESSES) return this.byName.get(ELSEWHERE) ?? this.create(ELSEWHERE, { kind: 'custom' });
      register = this.named(name ?? `0x${address.toString(16).toUpperCase()}`);
      this.byAddress.set(address, register);
    }
    return register;
  }

  /** A member of an object whose type is in a header that is not read. */
  member(address: number, name: string): Register {
    let members = this.members.get(address);
    if (!members) this.members.set(address, (members = new Map<string, Register>()));
    let register = members.get(name);
    if (!register) members.set(name, (register = this.named(`${this.at(address).name}.${name}`)));
    return register;
  }

  private create(name: string, spec = this.map.register?.(name)): Register {
    const address = spec?.address ?? this.pool.start + ((4 * this.allocated++) % this.pool.size);
    const register: Register = { name, address, spec, stored: 0, read: () => 0, write: () => undefined };
    this.byName.set(name, register);
    this.byAddress.set(address, register);
    return Object.assign(register, this.accessTo(register));
  }

  /** The functions are returned, not assigned: V8 puts one that is assigned to a property in its old heap, and the whole run would follow. */
  private accessTo(register: Register): Access {
    const { board } = this;
    const { name, spec } = register;
    const plain: Access = { read: () => this.status(register), write: (value) => void (register.stored = value) };
    if (!spec) {
      let port: Port | undefined;
      const write = (value: number): void => {
        register.stored = value;
        // On a platform with no table, any register may be a port.
        board.pins.write((port ??= board.pins.port(`${name}.`, { kind: 'unknown' })), -1, value);
      };
      return { read: plain.read, write };
    }
    switch (spec.kind) {
      case 'block':
        return { read: () => register.address, write: plain.write };
      case 'input':
        return { read: () => board.input(name, spec.sample), write: plain.write };
      case 'bits':
        return this.accessToBits(this.named(spec.of), spec.bit, spec.width ?? 1);
      case 'custom':
        return {
          read: (wanted = -1) => spec.read?.(board, register.stored, wanted) ?? this.status(register),
          write: (value): void => {
            const before = register.stored;
            register.stored = value;
            spec.write?.(board, value, before);
          },
        };
      default:
        return this.accessToPort(register, spec, plain);
    }
  }

  private status({ name, address, stored }: Register): number {
    // A register that is only read back is as certain as what was stored in it.
    if (!this.modifying || address !== this.target) this.board.processor.taint |= Taint.status;
    if (this.modifying) return stored;
    this.board.processor.polls++;
    return this.board.setting(name) ?? (this.inverted ? ~stored : stored);
  }

  private accessToBits(whole: Register, bit: number, width: number): Access {
    const mask = (2 ** width - 1) << bit;
    return { read: () => (whole.read(mask) & mask) >>> bit, write: (value) => whole.write((this.readBack(whole) & ~mask) | ((value << bit) & mask)) };
  }

  /** The value that a read-modify-write starts from. */
  readBack(register: Register): number {
    const { modifying, target } = this;
    this.modifying = true;
    this.target = register.address;
    const value = register.read();
    this.modifying = modifying;
    this.target = target;
    return value;
  }

  private accessToPort(register: Register, spec: Extract<RegisterSpec, { port: string }>, plain: Access): Access {
    const { pins } = this.board;
    const { kind, mask = -1, shift = 0, resetLevels } = spec;
    const port = pins.port(spec.port, { kind: kind === 'direction' ? 'direction' : 'output', resetLevels });
    const all = mask << shift;
    const latch = (): number => (pins.latch(port) & all) >>> shift;
    const levels = (wanted = -1): number => (this.board.readPins(register.name, port, (wanted << shift) & all) & all) >>> shift;
    const writers = {
      set: (value: number): void => pins.write(port, (value << shift) & all, -1),
      clear: (value: number): void => pins.write(port, (value << shift) & all, 0),
      toggle: (value: number): void => pins.write(port, (value << shift) & all, ~pins.latch(port)),
      'set-reset': (value: number): void => pins.write(port, (value & 0xffff) | (value >>> 16), value & 0xffff),
    };
    // Reading these gives 0 on most parts, and the latch on the rest, where writing it back changes nothing.
    if (kind in writers) return { read: () => 0, write: writers[kind as keyof typeof writers] };
    // `PINB |= 1` compiles to an instruction that touches only that bit.
    if (spec.togglesOnWrite) return { read: (wanted) => (this.modifying && this.target === register.address ? 0 : levels(wanted)), write: writers.toggle };
    if (kind === 'levels') return { read: levels, write: plain.write };
    return { read: kind === 'port' ? (wanted): number => (this.modifying ? latch() : levels(wanted)) : latch, write: (value) => pins.write(port, all, value << shift) };
  }
}
