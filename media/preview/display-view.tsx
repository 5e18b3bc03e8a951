import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { DisplayPreview, Spot } from '../../server/src/lsp/protocol';
import type { Box } from '../../server/src/picture/shapes';
import type { View } from '../../server/src/timeline/replay';
import { rowsOf, screenOf } from '../../server/src/timeline/screen';
import { CellLayer } from './cell-layer';
import { post, useRemembered } from './host';
import { InstructionSection } from './instruction-list';
import { whyBlank } from './logic/blank';
import { cellsOf } from './logic/cells';
import { Recording } from './logic/recording';
import { counted } from './logic/wording';
import { BacklightNotice } from './look/look-actions';
import type { Cursor } from './messages';
import { ModuleView } from './module-view';
import { ACTIONS, SECTIONS } from './parts';
import type { SectionProps } from './section';
import { RemarkText, SourceLink } from './source-link';
import { Transport, Whereabouts } from './transport';
import { usePlayer } from './use-player';

interface Props {
  readonly preview: DisplayPreview;
  readonly fileName: string;
  readonly held: boolean;
  readonly cursor: Cursor | undefined;
  /** The panel's own tools. */
  readonly children: ComponentChildren;
}

export function DisplayView({ preview, fileName, held, cursor, children }: Props): VNode {
  const { model, trace, status, stopped, halfTyped } = preview;
  const recording = useMemo(() => new Recording(model, trace), [model, trace]);
  const player = usePlayer(recording, cursor);
  const { moment, playing } = player;
  const { count, focus } = moment;
  const [view, setView] = useRemembered<View>('view', 'real');

  // Most frames of a playback fall within a pause, and change only the clock.
  const { chip, screen, rows, cells } = useMemo(() => {
    const chip = recording.chipAfter(count, view);
    const screen = screenOf(chip);
    return { chip, screen, rows: rowsOf(chip), cells: cellsOf(recording, moment, view, screen) };
  }, [recording, count, focus, view]);
  // In playback it would flash at every Clear.
  const blank = useMemo(() => (playing ? undefined : whyBlank(recording, count, view, stopped)), [recording, count, view, playing]);

  const props: SectionProps = { preview, fileName, chip, screen, rows, moment, post };
  const overlay = (bounds: Box): VNode => (
    <>
      <CellLayer recording={recording} cells={cells} bounds={bounds} />
      <div role="status">
        {blank && (
          <p class="blank-reason">
            <RemarkText remark={blank} />
          </p>
        )}
      </div>
    </>
  );
  return (
    <>
      <div class="caption">
        <span class="name">
          <button class="model" title="Choose another model" onClick={() => post({ type: 'chooseModel' })}>
            {model.id}
          </button>
          <span class="quiet" title={status.description}>
            {status.description}
          </span>
        </span>
        <span class="tools">
          <FaultCount count={preview.errors} noun="error" />
          <FaultCount count={preview.warnings} noun="warning" />
          {children}
          {ACTIONS.map((Action, index) => <Action key={index} {...props} />)}
        </span>
      </div>
      <ModuleView {...props} overlay={overlay} />
      <Transport recording={recording} player={player} />
      <div class="standpoint">
        <Whereabouts recording={recording} player={player} />
        <span class="tools">
          {recording.hasDoubts && (
            <span class="doubt-key" title="A cell with this mark rests on a sample input, or on a value that could not be worked out">
              assumed
            </span>
          )}
          <ViewSwitch view={view} setView={setView} />
        </span>
      </div>
      <div role="status">
        {halfTyped && <HalfTyped spot={halfTyped} held={held} />}
        {preview.cutShort && !halfTyped && (
          <p class="notice">
            <RemarkText remark={stopped} />
          </p>
        )}
      </div>
      <BacklightNotice {...props} />
      <InstructionSection recording={recording} faults={preview.faults} moment={moment} seek={player.seek} />
      {SECTIONS.map((Part, index) => <Part key={index} {...props} />)}
    </>
  );
}

function FaultCount({ count, noun }: { count: number; noun: 'error' | 'warning' }): VNode | null {
  if (count === 0) return null;
  return (
    <button class={`fault-count ${noun}`} title="Show in Problems" onClick={() => post({ type: 'showProblems' })}>
      {counted(count, noun)}
    </button>
  );
}

function ViewSwitch({ view, setView }: { view: View; setView: (view: View) => void }): VNode {
  return (
    <span class="switch" role="group" aria-label="Show the screen">
      <button aria-pressed={view === 'real'} title="What the chip shows, lost bytes and all" onClick={() => setView('real')}>
        As it is
      </button>
      <button aria-pressed={view === 'meant'} title="What it would show if every byte arrived" onClick={() => setView('meant')}>
        As meant
      </button>
    </span>
  );
}

function HalfTyped({ spot, held }: { spot: Spot; held: boolean }): VNode {
  return (
    <p class="notice">
      <SourceLink spot={spot} /> is half typed. {held ? 'This is the last good screen. ' : 'The run leaves it out.'}
      {held && (
        <button class="link" onClick={() => post({ type: 'dropHeld' })}>
          Run without it
        </button>
      )}
    </p>
  );
}
