import type { Board } from '../../board/board';
import { type Pin, pinName, type Port } from '../../board/pins';
import { Taint } from '../../board/processor';
import type { Machine } from '../../interpret/machine';
import type { Native } from '../../interpret/native';

/** Half the range of a 12-bit converter. */
export const ADC_SAMPLE_12_BIT = 2048;

/** Named by the pin, so that all reads of one pin are one input. */
export function readLevel(board: Board, call: string, pin: Pin): number {
  return board.readPin(`${call}(${pinName(pin)})`, pin);
}

export function togglePins({ pins }: Board, port: Port, mask: number): void {
  pins.write(port, mask, ~pins.latch(port));
}

/** A member of a struct whose type is in a header that is not read; 0 if it was never set. */
export function memberOf({ registers }: Board, address: number, ...path: string[]): number {
  return registers.at(path.reduce((at, name) => registers.member(at, name).address, address)).stored;
}

export function storeWord({ memory, types }: Machine, address: number, value: number): void {
  memory.access(types.size).store(address, value);
}

/** A converter's call that puts its sample where argument `index` points. */
export function sampleInto(index: number, result: number): Native {
  return {
    run: (values, machine, site): number => {
      machine.board.clock.waitOpen();
      storeWord(machine, values[index], machine.board.input(`${site.name}()`, ADC_SAMPLE_12_BIT));
      machine.processor.taint = 0;
      return result;
    },
  };
}

/** All buses share one record, so the slowest stands for them all. */
export function stateI2cSpeed({ i2c }: Board, hz: number): void {
  if (hz > 0) i2c.hz = Math.min(i2c.hz ?? hz, hz);
}

/** Writes `prefix` and a buffer to a device. Its result is certain, whatever the bytes rest on. */
export function writeI2c({ board, memory }: Machine, address: number, buffer: number, count: number, prefix: readonly number[] = []): void {
  board.i2c.write(address & 0x7f, [...prefix, ...memory.read(buffer, count)]);
  board.processor.taint = 0;
}

/** What a device sends is an input, with zeros as its sample. */
export function readI2c({ board, memory }: Machine, address: number, buffer: number, count: number): void {
  board.i2c.start();
  board.i2c.send((address << 1) | 1);
  board.i2c.stop();
  memory.fill(buffer, count, 0, Taint.input);
  board.processor.polls++;
  board.processor.taint = 0;
}

export const receivedByte = (board: Board): number => board.input('I2C data', 0);
