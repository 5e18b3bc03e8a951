import { hexByte } from '../../controller/decode';
import type { WiringSetting } from '../../settings/types';
import type { BacklightChange, Connection, SourceStrobe } from '../../timeline/run';
import type { Board } from '../board/board';
import type { I2cByte } from '../board/i2c';
import type { PinLog } from '../board/pin-log';
import { type Pin, pinName } from '../board/pins';
import type { Machine } from '../interpret/machine';
import { backpackLight } from './backpack-light';
import { decodeControlBytes } from './control-bytes';
import { Decoder, type Wiring } from './decoder';
import { expanderPins } from './expanders';
import { inferWiring } from './infer';
import { pinsOf } from './samples';
import { shiftRegisters } from './shift-register';
import { byDevice, findBitBanged } from './two-wire';
import { preferUsualBackpack } from './usual-backpack';

export interface Display {
  readonly connection: Connection;
  readonly strobes: readonly SourceStrobe[];
  /** Present if the display is on the processor's own pins. */
  readonly wiring?: Wiring;
  readonly isInitialised?: boolean;
  readonly backlight?: readonly BacklightChange[];
}

/** The display at the deepest level that works: pins and I2C bytes, a known library, or calls known by name. */
export function findDisplay(machine: Machine, known?: Wiring): Display | undefined {
  const { board } = machine;
  const stated = board.settings.wiring;
  if (stated?.i2c === undefined && (stated ?? known)) return onPins(board, known) ?? fromLibrary(board) ?? byName(machine);
  // A library's traffic is not on record as pins, so whatever else moves them is no display.
  return fromLibrary(board) ?? onI2c(board, board.i2c.log, 'I2C') ?? (stated ? undefined : onPins(board)) ?? onBitBangedI2c(board) ?? onShiftRegister(board) ?? byName(machine);
}

function fromLibrary(board: Board): Display | undefined {
  const used = board.displays.filter(({ strobes }) => strobes.length > 0);
  if (used.length > 1) board.note(`The program drives ${used.length} displays. The first is shown.`, used[1].strobes[0].origin.call.site.span);
  return used.at(0);
}

function onPins(board: Board, known?: Wiring): Display | undefined {
  const { log } = board.pins;
  const { wiring: stated } = board.settings;
  const wiring = known ?? (stated ? resolveWiring(board, stated, log) : inferOnPins(board));
  if (!wiring) return undefined;
  const connection = describe('pins', `${wiring.data.length}-bit bus${wiring.rw ? ', with reads' : ''}`, wiring, !stated);
  const inference = stated ? {} : { setting: asSetting(wiring), mayHaveEightWires: lowerPinsMove(wiring, log) };
  return { connection: { ...connection, ...inference }, ...decode(board, wiring, log) };
}

/** Among the platform's own outputs first, then with the registers that nothing is known of. */
export function inferOnPins({ pins: { log, ports } }: Board): Wiring | undefined {
  const infer = (kind: string): Wiring | undefined => inferWiring(log, log.ports.filter((port) => port.kind === 'output' || port.kind === kind)).wiring;
  return infer('output') ?? (ports.some(({ kind }) => kind === 'unknown') ? infer('unknown') : undefined);
}

function lowerPinsMove({ data: [db4, ...others] }: Wiring, log: PinLog): boolean {
  if (!db4 || others.length > 3 || db4.bit < 4) return false;
  const lower = 15 << (db4.bit - 4);
  let moved = 0;
  for (let event = 0; event < log.length; event++) if (log.port(event).index === db4.port.index) moved |= log.levels(event) ^ db4.port.resetLevels;
  return (moved & lower) === lower;
}

function decode(board: Board, found: Wiring, log: PinLog): { wiring: Wiring; strobes: SourceStrobe[] } {
  const replay = (wiring: Wiring): { wiring: Wiring; decoder: Decoder } => {
    const decoder = new Decoder(wiring, board.model);
    for (let event = 0; event < log.length; event++) decoder.see(log, event);
    return { wiring, decoder };
  };
  const { device } = board.pins;
  let chosen = device instanceof Decoder ? { wiring: found, decoder: device } : replay(found);
  if (chosen.decoder !== device && chosen.decoder.doubtful && chosen.decoder.splitBytes > 0) {
    const quicker = replay({ ...found, dropsInWakeUp: true });
    if (quicker.decoder.splitBytes < chosen.decoder.splitBytes) chosen = quicker;
  }
  const { wiring, decoder } = chosen;
  if (wiring.dropsInWakeUp && decoder.doubtful) {
    board.note('This start-up works only if the processor is quick enough for a strobe to be dropped, and that is assumed. "clockHz" in lcdlens.json would settle it.', decoder.doubtful);
  }
  const strobes = decoder.strobes();
  if (!wiring.rs && strobes.length > 0 && sendsText(strobes)) {
    board.note('No pin goes high for RS, so the controller takes the text as instructions.', strobes[strobes.length - 1].origin.call.site.span);
  }
  return { wiring, strobes };
}

/** Whether letters are handed to a send routine several times. */
function sendsText(strobes: readonly SourceStrobe[]): boolean {
  const values = new Set(strobes.flatMap(({ origin }) => origin.sentBy?.values ?? []));
  return [...values].filter((value) => /[a-z]/i.test(String.fromCharCode(value))).length >= 3;
}

function onI2c(board: Board, bytes: readonly I2cByte[], bus: string): Display | undefined {
  const { wiring: stated } = board.settings;
  for (const [address, own] of byDevice(bytes)) {
    if (stated && stated.i2c !== address) continue;
    const strobes = stated ? undefined : decodeControlBytes(own);
    if (strobes) return { strobes, connection: { level: 'i2c', wires: undefined, description: `${bus} controller at ${hexByte(address)}`, pins: [], inferred: true } };
    const { chip, outputs, log } = expanderPins(own);
    const wiring = stated ? resolveWiring(board, stated, log) : log.ports.length > 1 ? inferWiring(log).wiring : preferUsualBackpack(inferWiring(log).wiring, log);
    if (!wiring) continue;
    const connection = describe('i2c', `${chip} at ${hexByte(address)} on ${bus}`, wiring, !stated);
    const backlight = backpackLight(wiring, outputs.filter((_, event) => log.port(event) === wiring.e.port));
    return { strobes: decode(board, wiring, log).strobes, backlight, connection: { ...connection, setting: stated ? undefined : asSetting(wiring, address) } };
  }
  return undefined;
}

function onBitBangedI2c(board: Board): Display | undefined {
  const found = findBitBanged(board.pins.log);
  return found && onI2c(board, found.bytes, `bit-banged I2C (SCL ${pinName(found.scl)}, SDA ${pinName(found.sda)})`);
}

function onShiftRegister(board: Board): Display | undefined {
  for (const { clock, data, log } of shiftRegisters(board.pins.log)) {
    // A latch pin pulses like an E, so the register's own outputs are tried first.
    const wiring = inferWiring(log, log.ports.filter(({ prefix }) => prefix === 'Q')).wiring ?? inferWiring(log).wiring;
    if (!wiring) continue;
    const description = `${wiring.data.length}-bit bus through a shift register (clock ${pinName(clock)}, data ${pinName(data)})`;
    return { connection: describe('pins', description, wiring, true), strobes: decode(board, wiring, log).strobes };
  }
  return undefined;
}

function byName({ named, board }: Machine): Display | undefined {
  const commands = new Set(named.strobes.filter(({ kind, rs, whole }) => kind === 'write' && rs === 0 && whole).map(({ value }) => value));
  if (!named.strobes.some(({ kind }) => kind === 'write') || (Object.keys(board.settings.calls).length === 0 && isAnotherKind(commands))) return undefined;
  const connection: Connection = { level: 'names', wires: board.settings.bus, description: 'Calls known by name', pins: [], inferred: true };
  for (const [message, span] of named.doubts) board.note(message, span);
  if (!named.drovePins) return { connection, strobes: named.strobes, isInitialised: named.sawInit };
  board.note(
    'The driver moves pins, but under no wiring do they make a sensible start-up: it may have a fault. The screen shows what its calls are named for. "wiring" in lcdlens.json would settle it.',
    named.strobes[0].origin.call.site.span,
  );
  // With the strobes unseen, so are the gaps between them.
  const strobes = named.strobes.map((strobe, index) => ({ ...strobe, at: { ...strobe.at, openWaits: strobe.at.openWaits + index }, origin: { ...strobe.origin, assumed: true } }));
  return { connection: { ...connection, isGuess: true }, strobes, isInitialised: named.sawInit };
}

/** Graphic displays have drivers with the same names, and instructions that would all be faults here. */
function isAnotherKind(commands: ReadonlySet<number>): boolean {
  const isStrange = (byte: number): boolean =>
    (byte >= 0x80 && (byte & 0x3f) >= 0x28) || (byte >= 0x10 && byte < 0x40 && (byte & 3) !== 0 && ![0x29, 0x31, 0x32, 0x33, 0x39, 0x3f].includes(byte));
  const strange = [...commands].filter(isStrange);
  const startsUp = [0x28, 0x38, 0x30, 0x3c].some((byte) => commands.has(byte)) && [0x0c, 0x0e, 0x0f].some((byte) => commands.has(byte));
  return !startsUp && strange.length >= 2 && strange.length * 6 >= commands.size;
}

function resolveWiring(board: Board, stated: WiringSetting, { ports }: PinLog): Wiring | undefined {
  const pins = new Map(ports.flatMap((port) => pinsOf(port, -1)).map((pin) => [pinName(pin).toLowerCase(), pin]));
  const find = (name: string | undefined): Pin | undefined => (name === undefined ? undefined : pins.get(name.toLowerCase()));
  const missing = [stated.e, stated.rs, ...stated.data].filter((name) => !find(name));
  const e = find(stated.e);
  if (e && missing.length === 0) return { e, rs: find(stated.rs), rw: find(stated.rw), data: stated.data.map(find) };
  const seen = ports.filter(({ kind }) => kind === 'output').map((port) => pinName({ port, bit: 0 }));
  board.note(`"wiring" names ${missing.join(', ')}, which the program never drives.${seen.length > 0 ? ` Its pins have names like ${seen.join(', ')}.` : ''}`);
  return undefined;
}

function describe(level: Connection['level'], description: string, { e, rs, rw, data }: Wiring, inferred: boolean): Connection {
  const lines = [{ signal: 'RS', pin: rs }, { signal: 'R/W', pin: rw }, { signal: 'E', pin: e }, ...data.map((pin, line) => ({ signal: `DB${8 - data.length + line}`, pin }))];
  const pins = lines.flatMap(({ signal, pin }) => (pin ? [{ signal, pin: pinName(pin) }] : []));
  return { level, wires: data.length === 4 ? 4 : 8, description, pins, inferred };
}

/** The setting has to name RS and every data line. */
function asSetting({ e, rs, rw, data }: Wiring, i2c?: number): WiringSetting | undefined {
  const names = data.flatMap((pin) => (pin ? [pinName(pin)] : []));
  return rs && names.length === data.length ? { rs: pinName(rs), rw: rw && pinName(rw), e: pinName(e), data: names, i2c } : undefined;
}

/** For a program that plainly drives a display which was not found: what was seen, and what would settle it. */
export function explainAbsence({ board }: Machine): string {
  const { log } = board.pins;
  const { busiest } = inferWiring(log, log.ports.filter(({ kind }) => kind === 'output'));
  const devices = [...byDevice(board.i2c.log).keys()];
  if (busiest) {
    return `No display was found. Pin ${pinName(busiest.pin)} pulses ${busiest.falls} times, but under no wiring do the pins make a sensible start-up. "wiring" in lcdlens.json would settle it.`;
  }
  if (devices.length > 0) return `No display was found. The bytes sent to I2C address ${devices.map(hexByte).join(' and ')} make no sensible start-up. "wiring" in lcdlens.json would settle it.`;
  return 'No display was found: no pin pulses and no call is known by name. If the driver is elsewhere, set "include" in lcdlens.json; if it has no source, name its functions under "calls".';
}
