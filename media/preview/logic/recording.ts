import { Chip } from '../../../server/src/controller/chip';
import type { Spot } from '../../../server/src/lsp/protocol';
import type { Model } from '../../../server/src/models/types';
import { arrivedIntact } from '../../../server/src/timeline/event';
import { Replay, type View } from '../../../server/src/timeline/replay';
import { type Trace, type TraceEvent, unpackTrace } from '../../../server/src/timeline/trace';
import { History } from './history';

/** A run that can be looked at after any number of its events. */
export class Recording {
  readonly events: readonly TraceEvent[];
  readonly timesUs: Float64Array;
  readonly endUs: number;
  /** The events that the chip did not take as they were meant. */
  readonly mishaps: number[] = [];
  /** Some byte rests on an assumed value. */
  readonly hasDoubts: boolean;
  private readonly replays: Partial<Record<View, Replay>> = {};
  private readonly histories: Partial<Record<View, History>> = {};

  constructor(readonly model: Model, readonly trace: Trace) {
    ({ events: this.events, timesUs: this.timesUs } = unpackTrace(trace));
    this.endUs = Math.max(trace.endUs, this.timesUs.at(-1) ?? 0);
    this.hasDoubts = this.events.some(({ meant, assumed, guarded }) => meant?.kind === 'data' && (assumed || guarded));
    this.events.forEach((event, index) => {
      if (mishapOf(event)) this.mishaps.push(index);
    });
  }

  chipAfter(count: number, view: View): Chip {
    return (this.replays[view] ??= new Replay(this.startingChip(), this.events, view)).after(count);
  }

  history(view: View): History {
    return (this.histories[view] ??= new History(this.startingChip(), this.events, view));
  }

  /** The call that names an event's value; undefined if there is no such event. */
  sourceOf(index: number): Spot | undefined {
    if (index < 0 || index >= this.events.length) return undefined;
    const { file, line, character } = this.trace.places[this.events[index].chain.named];
    return { ...this.trace.files[file], line, character };
  }

  private startingChip(): Chip {
    return new Chip(this.model, this.trace.start, this.trace.wires);
  }
}

export type Mishap = 'lost' | 'half a byte' | 'garbled' | 'too soon';

export function mishapOf(event: TraceEvent): Mishap | undefined {
  if (event.lost) return 'lost';
  if (!event.meant) return 'half a byte';
  if (!arrivedIntact(event) && event.meant.kind !== 'status') return 'garbled';
  return event.tooSoon ? 'too soon' : undefined;
}
