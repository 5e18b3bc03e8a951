import { delay, entryOf, input, named, type Native, NATIVE_CONVERSION, type NativeClass, type Natives } from '../../interpret/native';
import { PRINT } from '../../runtime/print-class';
import { cortexM } from '../parts/cortex-m';
import { readI2c, receivedByte, writeI2c } from '../parts/io';
import { combine, type Part } from '../parts/part';
import { ARM, type Platform } from '../platform';
import { PIN_CLASSES, PIN_CONSTANTS, pinNamed } from './pins';

const STANDARD_HZ = 100_000;
const I2C_STEPS = 100;
/** A thread sleeps in whole ticks. */
const TICK_US = 1000;
/** A busy wait reads a microsecond timer through the HAL. */
const WAIT_SLACK_US = 10;

/** With one argument these move a single byte, and otherwise they make a whole transaction. */
const I2C: NativeClass = {
  construct: { run: (_, { board }) => void (board.i2c.hz ??= STANDARD_HZ) },
  methods: {
    frequency: { run: ([hz], { board }) => void (board.i2c.hz = hz) },
    start: { run: (_, { board }) => board.i2c.start() },
    stop: { run: (_, { board }) => board.i2c.stop() },
    write: {
      steps: I2C_STEPS,
      run: (values, machine): number => {
        if (values.length > 1) writeI2c(machine, values[0] >> 1, values[1], values[2]);
        else machine.board.i2c.send(values[0]);
        machine.processor.taint = 0;
        return Number(values.length === 1);
      },
    },
    read: { steps: I2C_STEPS, run: (values, machine) => (values.length > 1 ? readI2c(machine, (values[0] >> 1) & 0x7f, values[1], values[2]) : receivedByte(machine.board)) },
  },
};

const CLASSES: Readonly<Record<string, NativeClass>> = {
  ...PIN_CLASSES,
  I2C,
  // Half the range, as a fraction and in 16 bits.
  AnalogIn: { methods: { read: input(0.5, 'float'), [NATIVE_CONVERSION]: input(0.5, 'float'), read_u16: input(0x8000, 'unsigned short') } },
  Stream: { base: 'Print', methods: named('putc puts', PRINT.methods.write) },
};

const duration = (unitUs: number): Native => ({ returns: 'int64_t', run: ([count]) => count * unitUs });

const FUNCTIONS: Natives = {
  wait: delay(1e6, TICK_US),
  ...named('wait_ms thread_sleep_for', delay(1000, TICK_US)),
  wait_us: delay(1, WAIT_SLACK_US),
  wait_ns: delay(0.001, WAIT_SLACK_US),
  // A duration is held as microseconds in 64 bits. A plain number counts milliseconds.
  sleep_for: { isInert: true, run: (values, machine, site, self) => delay(site.types[0]?.size === 8 ? 1 : 1000, TICK_US).run(values, machine, site, self) },
  microseconds: duration(1),
  milliseconds: duration(1e3),
  seconds: duration(1e6),
  __RBIT: { returns: 'uint32_t', run: ([value]) => Number.parseInt([...(value >>> 0).toString(2).padStart(32, '0')].reverse().join(''), 2) },
};

const SDK: Part = {
  macros: '#define __MBED__ 1',
  types: { PinName: 'int', PinMode: 'int' },
  constant: (name) => entryOf(PIN_CONSTANTS, name) ?? pinNamed(name),
  functions: FUNCTIONS,
};

export const MBED: Platform = {
  ...combine(SDK, cortexM()),
  classes: CLASSES,
  id: 'mbed',
  name: 'Mbed',
  vendorFiles: /^mbed\.h$|(^|\/)mbed(-os|-dev)?\//,
  evidence: /^(DigitalOut|BusOut|PinName|ThisThread|thread_sleep_for)$/,
  tools: /\bmbed\b/,
  target: ARM,
  clock: { slowestHz: 16e6, usualHz: 96e6, fastestHz: 216e6, clocksPerInstruction: 2, macros: [] },
};
