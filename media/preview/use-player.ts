import { useEffect, useReducer, useRef } from 'preact/hooks';
import { useRemembered } from './host';
import { type Moment, atCount, atCursor, atEnd, carriedOver, later } from './logic/moment';
import type { Recording } from './logic/recording';
import type { Cursor } from './messages';

/** A frame that comes late, as after the panel was covered, does not skip ahead. */
const LONGEST_FRAME_MS = 250;

export interface Player {
  readonly moment: Moment;
  readonly playing: boolean;
  readonly speed: number;
  /** Pauses there. */
  readonly seek: (moment: Moment) => void;
  readonly togglePlaying: () => void;
  readonly setSpeed: (speed: number) => void;
}

interface State {
  recording: Recording;
  cursor: Cursor | undefined;
  moment: Moment;
  playing: boolean;
}

/** The cursor and the controls both move the moment, and the last to do so wins. */
export function usePlayer(recording: Recording, cursor: Cursor | undefined): Player {
  const [speed, setSpeed] = useRemembered('speed', 1);
  const [, redraw] = useReducer<number, void>((frames) => frames + 1, 0);
  const state = useRef<State>({ recording, cursor: undefined, moment: atEnd(recording), playing: false }).current;

  // Settled during the render: an effect would first draw the new run at the old run's moment.
  if (cursor?.serial !== state.cursor?.serial && !state.playing) state.moment = cursor ? atCursor(recording, cursor, state.moment) : atEnd(recording);
  else if (recording !== state.recording) state.moment = carriedOver(recording, state.moment);
  Object.assign(state, { recording, cursor });

  const change = (moment: Moment, playing: boolean): void => {
    Object.assign(state, { moment, playing });
    redraw();
  };

  useEffect(() => {
    if (!state.playing) return;
    let before: number | undefined;
    let frame = requestAnimationFrame(function advance(now: number): void {
      if (!state.playing) return;
      const moment = later(state.recording, state.moment, Math.min(now - (before ?? now), LONGEST_FRAME_MS), speed);
      before = now;
      change(moment, !moment.isEnd);
      frame = requestAnimationFrame(advance);
    });
    return (): void => cancelAnimationFrame(frame);
  }, [state.playing, speed]);

  const { moment, playing } = state;
  return {
    moment,
    playing,
    speed,
    setSpeed,
    seek: (to) => change(to, false),
    togglePlaying: () => change(!playing && moment.count === recording.events.length ? atCount(recording, 0) : moment, !playing),
  };
}
