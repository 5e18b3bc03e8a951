import { decode, hexByte } from '../controller/decode';
import { romOf } from '../models/roms';
import type { Model } from '../models/types';
import type { BusEvent } from '../timeline/event';
import type { Invocation } from './invocation';
import { footnotes, heading, runAsJson } from './run-report';
import { roundedUs, table } from './text';

export function trace(invocation: Invocation, argument: string): void {
  const analysis = invocation.analyseProgram(argument);
  const { model, timeline } = analysis;
  const events = (timeline?.events ?? []).map((event) => ({
    timeUs: roundedUs(event.timeUs),
    kind: event.kind,
    value: event.value,
    lost: event.lost,
    gap: { leastUs: roundedUs(event.gap.leastUs), mostUs: event.gap.mostUs === Infinity ? null : roundedUs(event.gap.mostUs) },
    ...invocation.locate(event.origin.call.site.span),
    meaning: meaningOf(event, model),
  }));
  invocation.print({
    json: () => ({ ...runAsJson(invocation, analysis), events }),
    text: () => {
      const rows = events.map(({ timeUs, kind, value, lost, file, line, meaning }) => [
        (timeUs / 1000).toFixed(3), kind, hexByte(value), `${file}:${line}`, lost ? `LOST  ${meaning}` : meaning,
      ]);
      const listing = timeline ? [heading(analysis), ...table([['ms', 'kind', 'byte', 'source', 'meaning'], ...rows], [0])] : [];
      return [...listing, ...footnotes(invocation, analysis)];
    },
  });
}

function meaningOf(event: BusEvent, model: Model): string {
  const { instruction, value, address, registers } = event;
  if (!event.meant) return 'Half a byte';
  const place = `${registers.inCgram ? 'CGRAM' : 'DDRAM'} ${hexByte(address)}`;
  if (instruction === 'read-data') return `Read from ${place}`;
  if (instruction === 'write-data') {
    const dots = [4, 3, 2, 1, 0].map((bit) => ((value >> bit) & 1 ? '#' : '.')).join('');
    return `${registers.inCgram ? dots : `'${romOf(model).characterOf(value)}'`} to ${place}`;
  }
  const { summary } = decode(model, event);
  return event.wakeUp ? `Nibble ${hexByte(value)[2]} alone, taken as ${summary}` : summary;
}
