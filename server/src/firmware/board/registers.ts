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

export interface Register {
  readonly name: string;
  readonly address: number;
  readonly spec: RegisterSpec | undefined;
  /** The last value written, read with no side effect. */
  stored: number;
  /** `mask` tells which bits the program is after. */
  read(mask?: number): number;
  write(value: number): void;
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
    this.connect(register);
    return register;
  }

  private connect(register: Register): void {
    const { board } = this;
    const { name, spec } = register;
    register.read = (): number => this.status(register);
    register.write = (value): void => void (register.stored = value);
    if (!spec) {
      let port: Port | undefined;
      register.write = (value): void => {
        register.stored = value;
        // On a platform with no table, any register may be a port.
        board.pins.write((port ??= board.pins.port(`${name}.`, { kind: 'unknown' })), -1, value);
      };
    } else if (spec.kind === 'block') {
      register.read = (): number => register.address;
    } else if (spec.kind === 'input') {
      register.read = (): number => board.input(name, spec.sample);
    } else if (spec.kind === 'bits') {
      this.connectBits(register, this.named(spec.of), spec.bit, spec.width ?? 1);
    } else if (spec.kind === 'custom') {
      register.read = (wanted = -1): number => spec.read?.(board, register.stored, wanted) ?? this.status(register);
      register.write = (value): void => {
        const before = register.stored;
        register.stored = value;
        spec.write?.(board, value, before);
      };
    } else {
      this.connectPort(register, spec);
    }
  }

  private status({ name, stored }: Register): number {
    if (this.modifying) return stored;
    this.board.processor.polls++;
    this.board.processor.taint |= Taint.status;
    return this.board.setting(name) ?? (this.inverted ? ~stored : stored);
  }

  private connectBits(register: Register, whole: Register, bit: number, width: number): void {
    const mask = (2 ** width - 1) << bit;
    register.read = (): number => (whole.read(mask) & mask) >>> bit;
    register.write = (value): void => whole.write((this.readBack(whole) & ~mask) | ((value << bit) & mask));
  }

  /** The value that a read-modify-write starts from. */
  readBack(register: Register): number {
    const { modifying } = this;
    this.modifying = true;
    const value = register.read();
    this.modifying = modifying;
    return value;
  }

  private connectPort(register: Register, spec: Extract<RegisterSpec, { port: string }>): void {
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
    if (kind in writers) {
      // Reading these gives 0 on most parts, and the latch on the rest, where writing it back changes nothing.
      register.read = (): number => 0;
      register.write = writers[kind as keyof typeof writers];
      return;
    }
    if (spec.togglesOnWrite) {
      // `PINB |= 1` compiles to an instruction that touches only that bit.
      register.read = (wanted): number => (this.modifying && this.target === register.address ? 0 : levels(wanted));
      register.write = writers.toggle;
      return;
    }
    register.read = kind === 'levels' ? levels : kind === 'port' ? (wanted): number => (this.modifying ? latch() : levels(wanted)) : latch;
    if (kind !== 'levels') register.write = (value): void => pins.write(port, all, value << shift);
  }
}
