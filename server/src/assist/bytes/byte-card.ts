import { type Field, decode, hexByte } from '../../controller/decode';
import { romOf } from '../../models/roms';
import { NO_CHARACTER } from '../../models/roms/rom';
import type { Model } from '../../models/types';
import { duration } from '../../rules/support/wording';
import type { BusEvent } from '../../timeline/event';
import { code, marked, paragraphs, plain, table } from '../markdown';
import { type Display, cgramPlace, ddramPlace, dotsOf, nibbleOf, settingsOf } from './meaning';

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];

/** One byte in full. `knowsCursor` is false in a function that was run out of its context. */
export function byteCard(display: Display, event: BusEvent, knowsCursor: boolean): string {
  const { model } = display;
  const { name, fields, timeUs } = decode(model, event);
  if (!event.meant) return `${code(nibbleOf(event))} **Half a byte**: on a 4-bit bus, its other nibble does not follow.`;
  const isData = event.instruction === 'write-data' || event.instruction === 'read-data';
  const meaning = isData ? dataMeaning(display, event, knowsCursor) : settingsOf(display, event);
  const isPlaced = event.instruction === 'set-ddram' || (isData && knowsCursor && !event.registers.inCgram);
  return paragraphs(
    `${code(event.wakeUp ? nibbleOf(event) : hexByte(event.value))} **${name}**${meaning && `: ${isPlaced ? markRowMap(meaning, model) : meaning}`}`,
    event.wakeUp && 'One nibble, while the controller is in 8-bit mode. DB3 to DB0 are not wired, and read high.',
    !isData && bitTable(model, event, fields),
    timeUs && `Takes ${marked(duration(timeUs.value), timeUs)} on ${modelName(display)}.`,
  );
}

export function modelName({ model, modelSource }: Display): string {
  return plain(model.id) + (modelSource.kind === 'assumed' || modelSource.kind === 'inferred' ? ` *(${modelSource.kind})*` : '');
}

/** The generic layouts are everyone's, so only a real module's doubt is worth the words. */
export function markRowMap(text: string, model: Model): string {
  return model.kind === 'generic' || model.rowMap.basis === 'secondary' ? text : marked(text, model.rowMap);
}

function dataMeaning(display: Display, event: BusEvent, knowsCursor: boolean): string {
  const { value, address, registers } = event;
  if (registers.inCgram) return `${code(dotsOf(value))} in ${cgramPlace(address)}`;
  const character = characterName(display.model, value);
  if (!knowsCursor) return character;
  return [`${character} at DDRAM ${hexByte(address)}`, ddramPlace(display, address, event)].filter(Boolean).join(', ');
}

function characterName(model: Model, value: number): string {
  if (value < 0x10) return `glyph ${value & 7}`;
  const character = romOf(model).characterOf(value);
  if (character === ' ') return value === 0x20 ? 'a space' : 'a blank';
  const name = character === NO_CHARACTER ? 'a symbol' : code(character);
  return character.charCodeAt(0) === value && value < 0x80 ? name : `${name} of ROM ${model.rom.value}`;
}

/** The datasheet's row for the instruction, over the bits that were sent and what each field means. */
function bitTable(model: Model, { instruction, value }: BusEvent, fields: readonly Field[]): string | undefined {
  if (!instruction) return undefined;
  const labels = model.instructions.value[instruction].bits;
  const fieldOf = (label: string): Field | undefined => fields.find(({ name }) => name === label);
  const bits = BITS.map((bit, index) => (fieldOf(labels[index]) ? `**${(value >> bit) & 1}**` : String((value >> bit) & 1)));
  // As code, since a hover's table has no lines to keep the words of two cells apart. An address is explained above it.
  const meanings = labels.map((label, index) => {
    const field = fieldOf(label);
    return field?.mask === 0x80 >> index ? code(field.meaning) : '';
  });
  const names = labels.map((label) => (label === '0' || label === '1' ? '' : label));
  const rows = [bits, names, meanings].filter((row) => row.some(Boolean));
  return table(BITS.map((bit) => `DB${bit}`), rows, 'centre');
}
