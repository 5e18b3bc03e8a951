import type { Connection, Origin } from '../../timeline/run';
import type { LibraryDisplay } from '../board/board';
import { ASSUMED } from '../board/processor';
import type { Machine } from '../interpret/machine';
import type { Native } from '../interpret/native';
import { checkStrobes } from '../limits';
import { originOf } from '../wiring/origins';

/** Notes the glass that the running library call states. */
export function declareGlass({ board, processor: { frame, taint } }: Machine, columns: number | undefined, rows: number | undefined): void {
  // A library that starts itself with `begin(16, 1)` states nothing.
  const isOwnCall = frame?.caller !== undefined && frame.site.span.file !== frame.caller.site.span.file && frame.caller.site.name === 'init';
  if (frame && !isOwnCall && columns && rows && rows <= 4 && columns >= 8 && !(taint & ASSUMED)) board.declaredGlass = { columns, rows, span: frame.site.span };
}

/** Watches a call whose arguments from `first` on are the columns and the rows. */
export function statesGlass(first: number): Native {
  return { hasFrame: true, run: (values, machine) => declareGlass(machine, values[first], values[first + 1]) };
}

/** The bus end of a known library. It records strobes directly, with no pins in between. */
export abstract class Driver {
  readonly display: LibraryDisplay;
  /** For a library that starts the display provisionally: the program has not called the real start-up yet. */
  protected awaitsStartUp = false;
  private origin: Origin | undefined;

  constructor(
    protected readonly machine: Machine,
    connection: Connection,
  ) {
    this.display = { connection, strobes: [], backlight: [] };
    machine.board.displays.push(this.display);
  }

  /** Puts what follows down to the library call that is running. */
  enter(): this {
    const { frame, taint } = this.machine.processor;
    this.origin = frame && originOf(frame, -1, taint & ASSUMED);
    if (this.origin && this.awaitsStartUp) this.origin = { ...this.origin, beforeStartUp: true };
    return this;
  }

  wait(us: number): void {
    this.machine.board.clock.wait(us);
  }

  command(value: number): void {
    this.send(0, value & 0xff);
  }

  data(value: number): void {
    this.send(1, value & 0xff);
  }

  light(on: boolean): void {
    const { backlight } = this.display;
    if (on === (backlight.at(-1)?.on ?? true)) return;
    // A loop that only flashes the light has not settled.
    this.machine.processor.outputs++;
    backlight.push({ at: this.machine.board.clock.now(), on });
  }

  /** One whole byte, with the library's own waits. */
  protected abstract send(rs: 0 | 1, value: number): void;

  /** A falling edge of E, now. `lines` is a nibble on four wires. */
  protected strobe(rs: 0 | 1, lines: number): void {
    this.record('write', rs, this.display.connection.wires === 4 ? ((lines & 15) << 4) | 0x0f : lines);
  }

  /** The time of so many clocks of the I2C bus. A library's own code may add as much again. */
  protected waitForI2c(clocks: number): void {
    const { i2c, clock } = this.machine.board;
    const us = (clocks * 1e6) / (i2c.hz || 100_000);
    clock.wait(us, us * 2);
  }

  /** A busy-flag loop. */
  protected poll(): void {
    this.record('poll', 0, 0);
  }

  private record(kind: 'write' | 'poll', rs: 0 | 1, value: number): void {
    const { origin, machine, display } = this;
    if (!origin) return;
    machine.processor.outputs++;
    // Counted as work too, so that a loop of library calls meets the same budgets as a driver of the program's own.
    machine.processor.steps += 10;
    checkStrobes(display.strobes.length, machine.processor.statement);
    display.strobes.push({ kind, rs, value, whole: display.connection.wires === undefined, at: machine.board.clock.now(), origin });
  }
}
