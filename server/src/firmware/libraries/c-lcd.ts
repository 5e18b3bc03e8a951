import { Chip } from '../../controller/chip';
import { writeTransfer } from '../../controller/transfer';
import type { Machine } from '../interpret/machine';
import type { Native, NativeSite } from '../interpret/native';
import type { Type } from '../interpret/types';
import { textWithTaints } from '../runtime/print-class';
import { Driver } from './driver';

export const [CLEAR, HOME, SET_DDRAM] = [0x01, 0x02, 0x80];
export const NEWLINE = 0x0a;
/** The rows of a 20x4, which most libraries take for all glass. */
export const ROW_STARTS: readonly number[] = [0x00, 0x40, 0x14, 0x54];

/** Follows the address counter, for a library that reads it back from the display. */
export class AddressCounter {
  private readonly chip: Chip;

  constructor({ board }: Machine) {
    this.chip = new Chip(board.model);
  }

  get value(): number {
    return this.chip.address;
  }

  see(rs: 0 | 1, value: number): void {
    this.chip.execute(writeTransfer(rs, value));
  }
}

/** A C library's one display, on four wires. Unless a library says otherwise, it waits until each byte is done. */
export abstract class CLcd extends Driver {
  protected readonly counter: AddressCounter;

  constructor(machine: Machine, name: string) {
    super(machine, { level: 'library', wires: 4, description: `${name}, 4-bit`, pins: [], inferred: false });
    this.counter = new AddressCounter(machine);
  }

  /** One character of a text, where some have a special meaning. */
  put(character: number): void {
    this.data(character);
  }

  /** Each character keeps its own taint, so that a label stays certain beside an assumed number. */
  print({ text, taints }: ReturnType<typeof textWithTaints>): void {
    for (let index = 0; index < text.length; index++) {
      this.machine.processor.taint = typeof taints === 'number' ? taints : taints[index];
      this.enter().put(text.charCodeAt(index));
    }
  }

  printAt(address: number, type: Type | undefined): void {
    this.print(textWithTaints(this.machine, address, type));
  }

  /** The wait after power-on, the nibbles 3, 3, 3 and 2 with the wait after each, and then whole instructions. */
  protected start(powerOnUs: number, waitsUs: readonly number[], instructions: readonly number[]): void {
    this.wait(powerOnUs);
    [3, 3, 3, 2].forEach((nibble, index) => {
      this.strobe(0, nibble);
      this.wait(waitsUs[index]);
    });
    for (const instruction of instructions) this.command(instruction);
  }

  /** Marks what the running call sends from here on as assumed. */
  protected doubt(reason: string): void {
    this.machine.board.unknown(reason);
    this.enter();
  }

  protected send(rs: 0 | 1, value: number): void {
    this.strobe(rs, value >> 4);
    this.wait(NIBBLE_US);
    this.strobe(rs, value);
    this.counter.see(rs, value);
    this.finish();
  }

  protected finish(): void {
    this.poll();
  }
}

const NIBBLE_US = 2;

/** Makes the functions of a library whose display is created by its first call. */
export function callsOn<Lcd extends CLcd>(create: (machine: Machine) => Lcd): (run: (lcd: Lcd, values: readonly number[], site: NativeSite, machine: Machine) => number | void) => Native {
  const createHolder = (): { lcd: Lcd | undefined } => ({ lcd: undefined });
  return (run) => ({
    hasFrame: true,
    steps: 20,
    run: (values, machine, site) => run((machine.board.state(createHolder).lcd ??= create(machine)).enter(), values, site, machine),
  });
}
