import type { Chip } from '../../../server/src/controller/chip';
import type { Transfer } from '../../../server/src/controller/transfer';
import type { Step } from '../../../server/src/timeline/event';
import type { View } from '../../../server/src/timeline/replay';
import { lastWithin } from './search';

export const SPACE = 0x20;

/** The indices of the events that did each thing, so that a look-up at any moment is a binary search. */
export class History {
  readonly clears: number[] = [];
  readonly displayControls: number[] = [];
  readonly functionSets: number[] = [];
  /** Characters other than spaces that went to DDRAM. */
  readonly texts: number[] = [];
  /** Bytes that went to CGRAM and are too wide for a row of dots. */
  readonly cgramTexts: number[] = [];
  private readonly byAddress = Array.from({ length: 0x80 }, (): number[] => []);
  private readonly bySlot = Array.from({ length: 8 }, (): number[] => []);

  constructor(chip: Chip, steps: readonly Step[], view: View) {
    steps.forEach(({ meant, executed }, index) => {
      for (const transfer of view === 'real' ? executed : meant ? [meant] : []) {
        this.record(chip, transfer, index);
        chip.execute(transfer);
      }
    });
  }

  /** The event that wrote what a DDRAM address holds after `count` events; -1 if a Clear or the reset did. */
  writerOf(address: number, count: number): number {
    const writer = lastWithin(this.byAddress[address], count);
    return writer > lastWithin(this.clears, count) ? writer : -1;
  }

  /** The last event that changed the glyph behind a character code, or -1. */
  glyphWriterOf(code: number, count: number): number {
    return code < 0x10 ? lastWithin(this.bySlot[code & 7], count) : -1;
  }

  private record({ address, registers }: Chip, { instruction, value }: Transfer, index: number): void {
    if (instruction === 'clear') this.clears.push(index);
    else if (instruction === 'display-control') this.displayControls.push(index);
    else if (instruction === 'function-set') this.functionSets.push(index);
    else if (instruction === 'write-data' && registers.inCgram) {
      this.bySlot[address >> 3].push(index);
      if (value > SPACE) this.cgramTexts.push(index);
    } else if (instruction === 'write-data') {
      this.byAddress[address].push(index);
      if (value !== SPACE) this.texts.push(index);
    }
  }
}
