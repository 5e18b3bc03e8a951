import type { VNode } from 'preact';
import type { Detail, DisplayPreview } from '../../server/src/lsp/protocol';
import type { Send } from './messages';
import { ModuleView } from './module-view';
import { Notes } from './notes';

const BASIS_LABELS = { inferred: 'inferred', assumed: 'assumed', secondary: 'second-hand' } as const;

export function DisplayView({ preview, send }: { preview: DisplayPreview; send: Send }): VNode {
  const { model, status, errors, warnings } = preview;
  return (
    <>
      <ModuleView model={model} screen={preview.screen} rows={preview.rows} />
      <div class="caption">
        <button class="model" title="Choose another model" onClick={() => send({ type: 'chooseModel' })}>
          {model.id}
        </button>
        <span class="quiet">{status.description}</span>
        <span class="faults">
          <FaultCount count={errors} noun="error" send={send} />
          <FaultCount count={warnings} noun="warning" send={send} />
        </span>
      </div>
      <dl>
        {preview.details.map((detail) => (
          <DetailRow key={detail.label} detail={detail} />
        ))}
        <DetailRow detail={{ label: 'Run', text: preview.stopped }} />
      </dl>
      <Notes notes={preview.notes} />
    </>
  );
}

function FaultCount({ count, noun, send }: { count: number; noun: 'error' | 'warning'; send: Send }): VNode | null {
  if (count === 0) return null;
  return (
    <button class={noun} title="Show in Problems" onClick={() => send({ type: 'showProblems' })}>
      {count} {count === 1 ? noun : `${noun}s`}
    </button>
  );
}

function DetailRow({ detail: { label, text, doubt } }: { detail: Detail }): VNode {
  return (
    <>
      <dt>{label}</dt>
      <dd>
        {text}{' '}
        {doubt && (
          <span class="doubt" title={doubt.reason}>
            {BASIS_LABELS[doubt.basis]}
          </span>
        )}
      </dd>
    </>
  );
}
