import type { Board } from '../../board/board';
import type { Native } from '../../interpret/native';

/** The steps of an I2C transaction, which many compilers offer as calls. `done` is what means success. */
export const i2cStart = (done = 0): Native => ({ steps: 10, run: (_, { board }) => (board.i2c.start(), done) });
export const i2cWrite = (done = 0): Native => ({ steps: 10, run: (values, { board }) => (board.i2c.send(values.at(-1) ?? 0), done) });
export const I2C_STOP: Native = { steps: 10, run: (_, { board }) => board.i2c.stop() };
export const I2C_READ: Native = { returns: 'unsigned char', run: (_, machine, site) => (machine.board.clock.waitOpen(), machine.board.input(machine.inputName(site), 0)) };

/** Sets the bus speed from a divider of the processor's clock, if that is known. */
export function divideI2c({ i2c, clock }: Board, divider: number): void {
  i2c.hz = clock.isKnown && divider > 0 ? clock.hz / divider : undefined;
}
