import { describeLines, hexByte } from '../controller/decode';
import { romOf } from '../models/roms';
import type { Electrical, ExecutionTimes, Fact, Model, Pin } from '../models/types';
import { duration, listed } from '../rules/support/wording';
import { doubtOf, marked, paragraphs, plain } from './markdown';

const TIME_NAMES: readonly (readonly [keyof ExecutionTimes, string])[] = [
  ['clearUs', 'Clear'], ['homeUs', 'Home'], ['shiftUs', 'shift'], ['writeUs', 'write'], ['readUs', 'read'],
];

/** The supply at which these modules are nearly always run, and the lower one of many processors. */
const USUAL_SUPPLY_V = 5;
const LOW_LOGIC_V = 3.3;

/** "20 × 4, HD44780U", as plain text. */
export function modelDetail({ columns, rows, controller, kind }: Model): string {
  return [`${columns} × ${rows}`, kind === 'user' ? 'your module' : controller.value].filter(Boolean).join(', ');
}

/** The datasheet in brief, as Markdown. The traps come first, since a long hover has to be scrolled. */
export function modelCard(model: Model): string {
  const { controller, rom, rowMap, correctN, look, electrical, pins, oscillatorKhz, powerOnWaitUs } = model;
  const { panel, polariser, outlineMm } = look.value;
  const starts = rowMap.value.map((segments) => segments.map(({ address }) => hexByte(address)).join(' and, for the right half, '));
  const lines = [
    ['Controller', `${marked(controller.value ?? 'not named', controller)} at ${marked(`${oscillatorKhz.value} kHz`, oscillatorKhz)}`],
    ['Characters', marked(romOf(model).name, rom)],
    ['Rows', `${marked(`start at ${starts.join(', ')}`, rowMap)}; N=${correctN.value}, ${describeLines(model, correctN.value)}`],
    ['Times', `${timeList(model.times)}; ${marked(`${duration(powerOnWaitUs.value)} after power-on`, powerOnWaitUs)}`],
    ['Supply', marked(supplyOf(electrical.value), electrical)],
    ['Pins', marked(pinList(pins.value), pins)],
  ];
  return paragraphs(
    `**${plain(model.id)}**: ${model.columns} × ${model.rows} characters, ${marked(`${panel} ${polariser} glass, ${outlineMm.width} × ${outlineMm.height} mm`, look)}`,
    ...trapsOf(model).map((trap) => `⚠ ${marked(trap, electrical)}`),
    lines.map(([label, text]) => `- **${label}**: ${text}`).join('\n'),
    reasonsOf(model),
  );
}

/** Equal times are given once. */
function timeList(times: ExecutionTimes): string {
  const spell = (time: Fact<number>): string => marked(duration(time.value), time);
  const namesByTime = new Map<string, string[]>();
  for (const [key, name] of TIME_NAMES) namesByTime.set(spell(times[key]), [...(namesByTime.get(spell(times[key])) ?? []), name]);
  namesByTime.delete(spell(times.otherUs));
  return [...[...namesByTime].map(([time, names]) => `${listed(names)} ${time}`), `others ${spell(times.otherUs)}`].join(', ');
}

function supplyOf({ supplyV, inputHigh, lcdDriveV }: Electrical): string {
  const high = inputHigh.unit === 'V' ? `${inputHigh.value} V` : `${inputHigh.value} × VDD`;
  return `${supplyV.min} to ${supplyV.max} V; an input is high from ${high}; LCD drive ${lcdDriveV} V`;
}

function trapsOf({ electrical, pins }: Model): string[] {
  const { supplyV, inputHigh, lcdDriveV } = electrical.value;
  const volts = (value: number): string => `${Number(value.toFixed(2))} V`.replace('-', '−');
  const traps: string[] = [];
  if (lcdDriveV > USUAL_SUPPLY_V) {
    const source = pins.value.find(({ name }) => name === 'VOUT');
    const remedy = source ? ` Pin ${source.number}, VOUT, gives a negative supply.` : '';
    traps.push(`**VO must be negative**: about ${volts(USUAL_SUPPLY_V - lcdDriveV)} at a 5 V supply, since the glass needs ${lcdDriveV} V.${remedy}`);
  } else if (lcdDriveV > LOW_LOGIC_V && supplyV.min <= LOW_LOGIC_V) {
    traps.push(`**At a 3.3 V supply, VO must be negative**: about ${volts(LOW_LOGIC_V - lcdDriveV)}, since the glass needs ${lcdDriveV} V.`);
  }
  const highV = inputHigh.value * (inputHigh.unit === 'VDD' ? USUAL_SUPPLY_V : 1);
  if (highV > LOW_LOGIC_V) traps.push(`**A 3.3 V processor needs a level shifter**: at a 5 V supply, an input is high only from ${volts(highV)}.`);
  return traps;
}

function pinList(pins: readonly Pin[]): string {
  const lastData = pins.find(({ name }) => name === 'DB7');
  return pins
    .filter(({ name }) => !/^DB[1-7]$/.test(name))
    .map(({ number, name }) => (name === 'DB0' ? `${number}-${lastData?.number} DB0-DB7` : [number, name].filter(Boolean).join(' ')))
    .join(', ');
}

/** Why the facts that decide diagnostics are in doubt. A generic model is an assumption as a whole. */
function reasonsOf(model: Model): string {
  if (model.kind === 'generic') return 'A generic model stands for any such glass. Check the supply and pins against your module.';
  const facts: [string, Fact<unknown>][] = [['Controller', model.controller], ['ROM', model.rom], ['Rows', model.rowMap], ['Clear time', model.times.clearUs]];
  return facts.flatMap(([name, fact]) => (doubtOf(fact) ? [`*${name} ${doubtOf(fact)}*: ${plain(fact.source)}.`] : [])).join(' ');
}
