import { grouped, LimitError, LIMITS } from '../limits';
import type { Clock } from './clock';
import type { Act } from './pin-log';
import type { Processor } from './processor';

/** A byte written to a device, at the moment of its acknowledge. */
export interface I2cByte extends Act {
  /** Seven bits. */
  readonly address: number;
  /** Its place in the transaction, from 0, not counting the address. */
  readonly index: number;
  readonly value: number;
}

const STANDARD_HZ = 100_000;
const FAST_HZ = 400_000;

/** The processor's I2C peripheral, as a master. */
export class I2c {
  readonly log: I2cByte[] = [];
  /** Undefined until the program states it. */
  hz: number | undefined;
  /** The address byte with its R/W bit; undefined just after a start. */
  private header: number | undefined;
  private index = 0;

  constructor(
    private readonly processor: Processor,
    private readonly clock: Clock,
  ) {}

  start(): void {
    this.header = undefined;
    this.index = 0;
    this.pass(1);
  }

  /** The first byte after a start is the address and the R/W bit. */
  send(value: number): void {
    this.pass(9);
    if (this.header === undefined) {
      this.header = value & 0xff;
      // What is read back may be the busy flag, and a loop on it waits as long as it must.
      if (value & 1) this.clock.waitOpen();
    } else if ((this.header & 1) === 0) {
      const { frame, statement } = this.processor;
      this.processor.outputs++;
      this.log.push({ address: this.header >> 1, index: this.index++, value: value & 0xff, at: this.clock.now(), frame, statement });
      if (this.log.length > LIMITS.pinChanges) throw new LimitError(`The run is past the limit of ${grouped(LIMITS.pinChanges)} I2C bytes.`, statement);
    }
  }

  stop(): void {
    this.header = undefined;
    this.index = 0;
    this.pass(1);
  }

  /** A whole transaction. */
  write(address: number, bytes: Iterable<number>): void {
    this.start();
    this.send(address << 1);
    for (const value of bytes) this.send(value);
    this.stop();
  }

  /** Peripherals run slower than asked, and drivers add their own time, so the most is generous. */
  private pass(bits: number): void {
    const us = (hz: number): number => (bits * 1e6) / (this.hz !== undefined && this.hz > 0 ? this.hz : hz);
    this.clock.wait(us(FAST_HZ), us(STANDARD_HZ) * 1.5, us(STANDARD_HZ));
  }
}
