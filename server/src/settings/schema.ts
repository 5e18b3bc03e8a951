import * as z from 'zod/mini';
import { CONTROLLER_IDS, PANELS, ROM_IDS } from '../models/types';
import { RULE_IDS } from './rule-ids';
import { CALL_ROLES } from './types';

export const PACE_WORDS = ['short', 'busy', 'none'] as const;
const RULE_LEVELS = ['error', 'warning', 'info', 'hint', 'off'] as const;

export type SettingsSchema = ReturnType<typeof buildSchema>;
/** Settings as they are written, once they are known to be sound. */
export type WrittenSettings = z.infer<SettingsSchema>;

let schema: SettingsSchema | undefined;

/** Built on first use: most runs have no settings to check. */
export function settingsSchema(): SettingsSchema {
  return (schema ??= buildSchema());
}

function described<T extends z.ZodMiniType>(type: T, description: string): z.ZodMiniOptional<T> {
  return z.optional(type).check(z.describe(description));
}

// Each `error` completes the sentence '"key" must be ...'.
function between(least: number, most: number, unit = ''): z.ZodMiniNumber {
  const error = `a number from ${least} to ${most}${unit}`;
  return z.number({ error }).check(z.gte(least, { error }), z.lte(most, { error }));
}

function wholeBetween(least: number, most: number): z.ZodMiniNumber {
  const error = `a whole number from ${least} to ${most}`;
  return z.number({ error }).check(z.multipleOf(1, { error }), z.gte(least, { error }), z.lte(most, { error }));
}

function text(error: string, pattern = /\S/): z.ZodMiniString<string> {
  return z.string({ error }).check(z.regex(pattern, { error, abort: true }));
}

/** JSON has no hexadecimal numbers, so they are taken as strings. */
function sevenBitAddress(): z.ZodMiniType<number | string> {
  const error = 'an address from 0 to 127, or from "0x00" to "0x7F"';
  return z.union([wholeBetween(0, 127), text(error, /^0[xX][0-7]?[\da-fA-F]$/)], { error });
}

function pin(): z.ZodMiniType<number | string> {
  const error = 'a pin, such as "PB0" or 12';
  return z.union([text(error), wholeBetween(0, 999)], { error });
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The settings' type is inferred from it.
function buildSchema() {
  const controller = z.enum(CONTROLLER_IDS);
  const rom = z.enum(ROM_IDS);
  const time = (what: string): z.ZodMiniOptional<z.ZodMiniNumber> => described(between(0, 1e6, ', in µs'), `${what}, in µs.`);
  const paceError = '"short", "busy", "none" or a time such as "50us"';
  const paceTime = text(paceError, /^\d{1,9}(\.\d+)? ?([u\u00B5\u03BCm]?s)$/);
  const dataError = 'a list of four pins (DB4 to DB7) or eight (DB0 to DB7)';
  const definesError = 'an object such as {"F_CPU": 16000000}, or a list such as ["F_CPU=16000000"]';

  const wiring = z.strictObject({
    rs: pin().check(z.describe('The pin that carries RS.')),
    rw: described(pin(), 'The pin that carries R/W. Leave it out if R/W is tied low.'),
    e: pin().check(z.describe('The pin that carries E.')),
    data: z
      .array(pin(), { error: dataError })
      .check(z.refine((pins) => pins.length === 4 || pins.length === 8, { error: dataError }), z.describe('DB4 to DB7, or DB0 to DB7.')),
    i2c: described(sevenBitAddress(), 'The address of the I2C expander whose pins "P0" to "P7" these are.'),
  });

  const module = z.strictObject({
    extends: described(text('the id of a built-in model'), 'The built-in model to start from.'),
    columns: described(wholeBetween(1, 80), 'Cells in a row.'),
    rows: described(wholeBetween(1, 4), 'Rows of glass.'),
    controller: described(controller, 'The controller, which gives the times.'),
    rom: described(rom, 'The character ROM.'),
    rowStarts: described(z.array(sevenBitAddress()), 'The first DDRAM address of each row; two for each row if rows are split in halves.'),
    lines: described(z.literal([1, 2, 4]), 'How many lines the controller drives: 1 is N=0, 2 is N=1, 4 is a true 4-line controller.'),
    times: described(
      z.strictObject({
        clearUs: time('Clear Display'),
        homeUs: time('Return Home'),
        shiftUs: time('Cursor or Display Shift'),
        otherUs: time('The other instructions'),
        writeUs: time('A data write'),
        readUs: time('A data read'),
      }),
      'Execution times that differ from the controller’s.',
    ),
    panel: described(z.enum(PANELS), 'The colour of the glass in the preview.'),
  });

  return z.strictObject({
    $schema: described(z.string(), 'The address of this schema, for editors that need it.'),
    model: described(text('a model’s id, such as "16x2"'), 'The module: a size such as "20x4", a part number, or a key of "modules".'),
    controller: described(controller, 'Replaces the model’s controller, and so its times.'),
    rom: described(rom, 'Replaces the model’s character ROM.'),
    pace: described(
      z.union([z.enum(PACE_WORDS), paceTime], { error: paceError }),
      'What a driver that cannot be seen does after each byte: "short" waits the longest time other than Clear and Home, "busy" polls the flag, "none" goes straight on, or a time such as "50us".',
    ),
    bus: described(z.literal([4, 8]), 'The data wires of a C driver that cannot be seen. Left out, they are taken to suit its Function Set.'),
    oscillatorKhz: described(between(10, 2000, ', in kHz'), 'The controller’s oscillator, in kHz. Execution times scale with it.'),
    clockHz: described(between(1000, 1e10, ', in Hz'), 'The processor’s clock, in Hz.'),
    entry: described(text('a path'), 'The file with main() or setup(), relative to this file.'),
    defines: described(
      z.union([z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])), z.array(z.string())], { error: definesError }),
      'Macros for the preprocessor: an object of names and values, or a list of "NAME=VALUE".',
    ),
    include: described(z.array(text('a path')), 'Folders to search for headers, relative to this file.'),
    wiring: described(wiring, 'Which pins carry the bus.'),
    calls: described(z.record(z.string(), z.enum(CALL_ROLES)), 'What your own functions and macros do, by name.'),
    inputs: described(z.record(z.string(), z.number()), 'Sample values for what the program reads, such as "analogRead(A0)".'),
    rules: described(
      z.strictObject(Object.fromEntries(RULE_IDS.map((id) => [id, z.optional(z.enum(RULE_LEVELS))]))),
      'The level of each rule, or "off".',
    ),
    modules: described(z.record(z.string(), module), 'Your own modules, by id. Each needs "extends", or both "columns" and "rows".'),
  });
}
