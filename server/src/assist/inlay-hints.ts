import type { Analysis } from '../analysis/types';
import { decode, hexByte } from '../controller/decode';
import type { Span } from '../source/files';
import { positionAt } from '../source/lines';
import type { BusEvent } from '../timeline/event';
import { numberOf } from './bytes/constants';
import { cellName, instructionSummary, settingsOf } from './bytes/meaning';
import { carrierOf, sendingsOf } from './bytes/sendings';
import { tiesOf } from './bytes/ties';

export interface InlayHint {
  /** The number that it follows. */
  readonly span: Span;
  /** Plain text. */
  readonly label: string;
}

/** Meanings that go without saying where room is short. */
const USUAL = /, (5x8|cursor off|blink off|no shift|dot row 0)(?=,|$)/g;

/** Names the numbers in C that reach the controller as instructions. */
export function inlayHintsOf(analysis: Analysis): InlayHint[] {
  if (analysis.kind !== 'firmware') return [];
  const passed = sendingsOf(analysis).flatMap(({ executions }) => {
    // A byte that is a wake-up the first time round is named for what it is later.
    const execution = executions.find(({ bytes }) => bytes.length === 1 && !bytes[0].wakeUp) ?? executions[0];
    const span = carrierOf(execution);
    return span ? [{ span, bytes: execution.bytes }] : [];
  });
  const found = [...passed, ...tiesOf(analysis)].filter(
    ({ span, bytes }) => span.file === analysis.file && isLiteral(span) && bytes.every(({ kind }) => kind === 'command') && bytes.some(({ instruction }) => instruction),
  );
  const magic = [...new Map(found.map((each) => [each.span.end, each])).values()].sort((a, b) => a.span.end - b.span.end);
  const lines = magic.map(({ span }) => positionAt(span.file, span.end).line);
  return magic.map(({ span, bytes }, index) => {
    // An editor cuts the hints of a line off at some forty characters in all.
    const isCrowded = lines[index - 1] === lines[index] || lines[index + 1] === lines[index];
    return { span, label: labelOf(analysis, bytes, isCrowded) };
  });
}

/** A number, or a sum of numbers such as `0x80 | 0x40`. */
function isLiteral({ file, start, end }: Span): boolean {
  const words = file.text.slice(start, end).replace(/^\([\w ]+\)(?=\s*\d)/, '').match(/[\w']+/g);
  return words?.every((word) => numberOf(word) !== undefined) ?? false;
}

function labelOf(analysis: Analysis, bytes: readonly BusEvent[], isCrowded: boolean): string {
  const [event] = bytes;
  if (event.wakeUp) return `wake-up: ${bytes.filter(({ instruction }) => instruction === 'function-set').map((each) => settingsOf(analysis, each)).join(', ') || 'one nibble'}`;
  const settings = settingsOf(analysis, event);
  switch (event.instruction) {
    case 'set-ddram': {
      const address = event.value & 0x7f;
      const cell = cellName(analysis.model, address);
      return isCrowded ? (cell ?? `DDRAM ${hexByte(address)}`) : `DDRAM ${settings.replace(', ', ': ').replace(/ before.*/, '')}`;
    }
    case 'set-cgram':
      return `CGRAM: ${settings.replace(USUAL, '')}`;
    case 'shift':
      return `shift ${settings.replace(',', '')}`;
    case 'display-control':
      return isCrowded ? settings.replace(USUAL, '') : settings;
    default:
      return isCrowded ? settings.replace(USUAL, '') || decode(analysis.model, event).name : instructionSummary(analysis, event);
  }
}
