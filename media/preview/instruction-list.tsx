import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { LineFault } from '../../server/src/lsp/protocol';
import { post } from './host';
import './instruction-list.css';
import { type Instruction, instructionsIn, windowOf } from './logic/instructions';
import { type Moment, atCount } from './logic/moment';
import type { Recording } from './logic/recording';
import { countUpTo } from './logic/search';
import { counted, durationText, gapText, spotText, timeText } from './logic/wording';
import { Section } from './section';

const ROW_PX = 22;
const ROWS = 12;
const KEY_STEPS: Readonly<Record<string, number | undefined>> = { ArrowUp: -1, ArrowDown: 1, PageUp: -ROWS, PageDown: ROWS, Home: -Infinity, End: Infinity };

interface Props {
  readonly recording: Recording;
  readonly faults: readonly LineFault[];
  readonly moment: Moment;
  readonly seek: (moment: Moment) => void;
}

export function InstructionSection(props: Props): VNode {
  const { events, mishaps } = props.recording;
  const hint = `${events.length.toLocaleString('en')} sent${mishaps.length > 0 ? `, ${mishaps.length.toLocaleString('en')} with a fault` : ''}`;
  return (
    <Section title="Instructions" id="instructions" hint={hint}>
      <InstructionList {...props} />
    </Section>
  );
}

/** The selected line is the moment shown. Only the lines in view are in the page. */
function InstructionList({ recording, faults, moment: { count, focus }, seek }: Props): VNode {
  const { events, mishaps } = recording;
  const list = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const [start, end] = windowOf(scrollTop, ROWS * ROW_PX, ROW_PX, events.length);
  const instructions = useMemo(() => instructionsIn(recording, start, end), [recording, start, end]);
  const pass = focus?.passes[focus.pass];

  useLayoutEffect(() => {
    const element = list.current;
    if (!element) return;
    element.scrollTop = Math.max(count * ROW_PX - element.clientHeight, Math.min(element.scrollTop, (count - 1) * ROW_PX));
    setScrollTop(element.scrollTop);
  }, [count]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    const spot = recording.sourceOf(count - 1);
    if (step) seek(atCount(recording, Math.max(1, count + step)));
    else if (event.key === 'Enter' && spot) post({ type: 'reveal', spot });
    else return;
    event.preventDefault();
  };
  const nextMishap = (): void => seek(atCount(recording, mishaps[countUpTo(mishaps, count - 1) % mishaps.length] + 1));

  return (
    <div class="instructions" style={{ '--row': `${ROW_PX}px`, '--rows': ROWS }}>
      <div class="instruction heading" aria-hidden="true">
        <span class="time">Time</span>
        <span class="gap">Gap</span>
        <span class="byte">Byte</span>
        <span>Instruction</span>
        <span class="source">Source</span>
      </div>
      <div
        ref={list}
        class="instruction-scroller"
        role="listbox"
        tabIndex={0}
        aria-label={`${counted(events.length, 'instruction')}. Enter goes to the line that sent one.`}
        aria-activedescendant={count > start && count <= end ? `instruction-${count - 1}` : undefined}
        onKeyDown={onKeyDown}
        onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      >
        <div role="presentation" style={{ height: `${events.length * ROW_PX}px`, paddingTop: `${start * ROW_PX}px` }}>
          {instructions.map((instruction, slot) => (
            <Line
              // By slot, so that a jump rewrites the lines and does not build new ones.
              key={slot}
              instruction={instruction}
              total={events.length}
              fault={faults.find(({ at }) => at.uri === instruction.source?.uri && at.line === instruction.source.line)}
              state={instruction.index === count - 1 ? 'current' : instruction.index >= count ? 'to-come' : pass && instruction.index >= pass.start ? 'in-pass' : ''}
              select={() => seek(atCount(recording, instruction.index + 1))}
            />
          ))}
        </div>
      </div>
      {mishaps.length > 0 && (
        <button class="link next-fault" onClick={nextMishap}>
          Next fault
        </button>
      )}
    </div>
  );
}

interface LineProps {
  readonly instruction: Instruction;
  readonly total: number;
  readonly fault: LineFault | undefined;
  readonly state: 'current' | 'in-pass' | 'to-come' | '';
  readonly select: () => void;
}

function Line({ instruction: { index, event, timeUs, byte, meaning, source, mishap }, total, fault, state, select }: LineProps): VNode {
  return (
    <div id={`instruction-${index}`} class={`instruction ${state}`} role="option" aria-selected={state === 'current'} aria-posinset={index + 1} aria-setsize={total} onClick={select}>
      <span class="time">{timeText(timeUs)}</span>
      <span class="gap" title={`Since the one before: ${gapText(event.gap)}`}>
        {durationText(event.sinceUs)}
      </span>
      <span class="byte">{byte}</span>
      <span title={mishap ? `${meaning}\n${mishap.reason}` : meaning}>
        {mishap && <span class={`mishap ${mishap.label === 'too soon' ? 'warning' : 'error'}`}>{mishap.label}</span>} {meaning}
      </span>
      {source && (
        <span class={`source ${fault ? `faulty ${fault.severity}` : ''}`} title={fault?.text ?? spotText(source)} onClick={() => post({ type: 'reveal', spot: source })}>
          <span class="file">{source.name}</span>:{source.line + 1}
        </span>
      )}
    </div>
  );
}
