// Why the glass shows nothing.
import type { Chip } from '../../../server/src/controller/chip';
import { describeLines, hexByte } from '../../../server/src/controller/decode';
import type { Remark } from '../../../server/src/lsp/protocol';
import { visibleAddresses } from '../../../server/src/models/geometry';
import type { View } from '../../../server/src/timeline/replay';
import { screenOf } from '../../../server/src/timeline/screen';
import { SPACE } from './history';
import type { Recording } from './recording';
import { countUpTo, lastWithin } from './search';
import { counted } from './wording';

export interface Blank extends Remark {
  readonly cause: 'lost' | 'off' | 'line-mode' | 'no-dots' | 'off-glass' | 'cgram' | 'cleared' | 'spaces' | 'not-yet' | 'stopped';
}

/** Undefined if a character shows. `stopped` says why the run ended. */
export function whyBlank(recording: Recording, count: number, view: View, stopped: Remark): Blank | undefined {
  const chip = recording.chipAfter(count, view);
  if (showsDots(chip)) return undefined;
  if (view === 'real' && showsDots(recording.chipAfter(count, 'meant'))) {
    const mishaps = recording.mishaps.slice(0, countUpTo(recording.mishaps, count - 1));
    const lost = mishaps.filter((index) => recording.events[index].lost);
    const text = lost.length > 0 ? `The chip was busy and lost ${counted(lost.length, 'byte')}.` : 'The chip is out of step with the nibbles that are sent.';
    return { cause: 'lost', text, at: recording.sourceOf(lost[0] ?? mishaps[0] ?? -1) };
  }
  return whyHidden(recording, chip, count, view) ?? whyEmpty(recording, count, view, stopped);
}

function showsDots(chip: Chip): boolean {
  return screenOf(chip).cells.some((row) => row.some(({ dots }) => dots.some((bits) => bits !== 0)));
}

/** There is text in DDRAM. */
function whyHidden(recording: Recording, { model, ddram, registers }: Chip, count: number, view: View): Blank | undefined {
  const history = recording.history(view);
  const first = ddram.findIndex((code) => code !== SPACE);
  if (first < 0) return undefined;
  if (!registers.displayOn) {
    const at = recording.sourceOf(lastWithin(history.displayControls, count));
    return { cause: 'off', text: at ? 'The display is switched off.' : 'The display has not been switched on.', at };
  }
  const textWith = (n: 0 | 1): number | undefined => visibleAddresses(model, n, registers.shift).find((address) => address >= 0 && ddram[address] !== SPACE);
  const shown = textWith(registers.n);
  if (shown !== undefined) {
    const code = ddram[shown];
    const text = code < 0x10 ? `Glyph ${code & 7} has no dots.` : `Code ${hexByte(code)} has no dots in this ROM.`;
    return { cause: 'no-dots', text, at: recording.sourceOf(history.writerOf(shown, count)) };
  }
  if (textWith(model.correctN.value) !== undefined) {
    const text = `The chip is set to ${describeLines(model, registers.n)}, which leaves the text out.`;
    return { cause: 'line-mode', text, at: recording.sourceOf(lastWithin(history.functionSets, count)) };
  }
  const text = `The text at ${hexByte(first)} is ${registers.shift === 0 ? 'off the glass' : 'shifted out of view'}.`;
  return { cause: 'off-glass', text, at: recording.sourceOf(history.writerOf(first, count)) };
}

/** DDRAM holds only spaces, so the latest thing that happened to text is the reason. */
function whyEmpty(recording: Recording, count: number, view: View, stopped: Remark): Blank {
  const history = recording.history(view);
  const [text, cgramText, clear] = [history.texts, history.cgramTexts, history.clears].map((indices) => lastWithin(indices, count));
  if (cgramText > Math.max(text, clear)) return { cause: 'cgram', text: 'The text went to CGRAM: set a DDRAM address first.', at: recording.sourceOf(cgramText) };
  if (text >= 0 && clear > text) return { cause: 'cleared', text: 'The display has been cleared.', at: recording.sourceOf(clear) };
  if (text >= 0) return { cause: 'spaces', text: 'Spaces have replaced the text.', at: recording.sourceOf(Math.max(...Array.from({ length: 0x80 }, (_, address) => history.writerOf(address, count)))) };
  if (count < recording.events.length) return { cause: 'not-yet', text: 'No text has been sent yet.' };
  return { cause: 'stopped', text: `No text was sent. ${stopped.text}`, at: stopped.at };
}
