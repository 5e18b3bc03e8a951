import type { VNode } from 'preact';
import { IconButton } from './icon';
import { type Moment, atCount, atPass } from './logic/moment';
import type { Recording } from './logic/recording';
import { timeText } from './logic/wording';
import './transport.css';
import type { Player } from './use-player';

/** At the slowest, single bytes can be seen to arrive. */
const SPEEDS = [0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 4, 10];

interface Props {
  readonly recording: Recording;
  readonly player: Player;
}

/** The slider counts instructions: on a scale of time, a whole screen is drawn within one pixel. */
export function Transport({ recording, player }: Props): VNode {
  const { moment, playing, speed, seek } = player;
  const { count } = moment;
  const total = recording.events.length;
  return (
    <div class="transport" role="group" aria-label="Time">
      <span class="buttons">
        <IconButton icon="back" label="Previous instruction" disabled={count === 0} onClick={() => seek(atCount(recording, count - 1))} />
        <IconButton icon={playing ? 'pause' : 'play'} label={playing ? 'Pause' : 'Play'} disabled={total === 0} onClick={player.togglePlaying} />
        <IconButton icon="forward" label="Next instruction" disabled={count === total} onClick={() => seek(atCount(recording, count + 1))} />
      </span>
      <input
        type="range"
        aria-label="Moment in the run"
        aria-valuetext={`Instruction ${count} of ${total}, at ${timeText(moment.timeUs)}`}
        min={0}
        max={total}
        value={count}
        style={{ '--done': `${total === 0 ? 0 : (100 * count) / total}%` }}
        onInput={(event) => seek(atCount(recording, event.currentTarget.valueAsNumber))}
      />
      <span class="clock">{timeText(moment.timeUs)}</span>
      <select class="speed" aria-label="Speed" title="Speed" value={speed} onChange={(event) => player.setSpeed(Number(event.currentTarget.value))}>
        {SPEEDS.map((factor) => (
          <option key={factor} value={factor}>
            {factor}×
          </option>
        ))}
      </select>
    </div>
  );
}

/** Says which moment is shown, and steps through the passes of the cursor's line. */
export function Whereabouts({ recording, player: { moment, playing, seek } }: Props): VNode {
  const { focus } = moment;
  const text = momentText(recording, moment);
  return (
    <span class="whereabouts" aria-live={playing ? 'off' : 'polite'}>
      <span class="moment" title={text}>
        {text}
      </span>
      {focus && focus.passes.length > 1 && (
        <span class="passes">
          <IconButton icon="left" label="Previous pass" disabled={focus.pass === 0} onClick={() => seek(atPass(recording, focus, focus.pass - 1))} />
          pass {focus.pass + 1} of {focus.passes.length}
          <IconButton icon="right" label="Next pass" disabled={focus.pass === focus.passes.length - 1} onClick={() => seek(atPass(recording, focus, focus.pass + 1))} />
        </span>
      )}
    </span>
  );
}

function momentText({ events }: Recording, { focus, count, isEnd }: Moment): string {
  if (focus) return `After line ${focus.line + 1}${focus.line === focus.cursor.line ? '' : `; line ${focus.cursor.line + 1} sends nothing`}`;
  if (isEnd) return 'End of the run';
  return count === 0 ? 'Before the first instruction' : `Instruction ${count.toLocaleString('en')} of ${events.length.toLocaleString('en')}`;
}
