import type { VNode } from 'preact';
import { Chip } from '../../server/src/controller/chip';
import type { DisplayPreview } from '../../server/src/lsp/protocol';
import { Replay } from '../../server/src/timeline/replay';
import { rowsOf, screenOf } from '../../server/src/timeline/screen';
import { unpackTrace } from '../../server/src/timeline/trace';
import { post } from './host';
import { ModuleView } from './module-view';
import { ACTIONS, SECTIONS } from './parts';
import type { SectionProps } from './section';

export function DisplayView({ preview, fileName }: { preview: DisplayPreview; fileName: string }): VNode {
  const { model, status, errors, warnings, trace } = preview;
  const { events } = unpackTrace(trace);
  const chip = new Replay(new Chip(model, trace.start, trace.wires), events, 'real').after(events.length);
  const props: SectionProps = { preview, fileName, chip, screen: screenOf(chip), rows: rowsOf(chip), moment: { count: events.length, timeUs: trace.endUs }, post };
  return (
    <>
      <ModuleView {...props} />
      <div class="caption">
        <button class="model" title="Choose another model" onClick={() => post({ type: 'chooseModel' })}>
          {model.id}
        </button>
        <span class="quiet">{status.description}</span>
        <span class="faults">
          <FaultCount count={errors} noun="error" />
          <FaultCount count={warnings} noun="warning" />
          {ACTIONS.map((Action, index) => <Action key={index} {...props} />)}
        </span>
      </div>
      {SECTIONS.map((Part, index) => <Part key={index} {...props} />)}
    </>
  );
}

function FaultCount({ count, noun }: { count: number; noun: 'error' | 'warning' }): VNode | null {
  if (count === 0) return null;
  return (
    <button class={noun} title="Show in Problems" onClick={() => post({ type: 'showProblems' })}>
      {count} {count === 1 ? noun : `${noun}s`}
    </button>
  );
}
