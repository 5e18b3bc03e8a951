import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { DisplayPreview, ModelSummary, Preview } from '../../../server/src/lsp/protocol';
import type { Post } from '../messages';
import { Section, type SectionProps } from '../section';
import { InputRow } from './input-row';
import { changesOf } from './values';
import './what-if.css';

const MODEL_GROUPS: readonly (readonly [ModelSummary['kind'], string])[] = [
  ['user', 'Your modules'],
  ['generic', 'Generic'],
  ['powertip', 'Powertip'],
];

interface Props {
  readonly preview: DisplayPreview;
  readonly post: Post;
}

export function WhatIfSection({ preview, post }: SectionProps): VNode {
  // Nothing here depends on the moment, so playback need not redraw it.
  return useMemo(() => {
    const { inForce, inputs } = preview.whatIf;
    const count = inputs.length === 0 ? 'another part' : inputs.length === 1 ? '1 input' : `${inputs.length} inputs`;
    return (
      <Section title="What if" id="what-if" hint={changesOf(inForce).join(', ') || count}>
        <Inputs preview={preview} post={post} />
        <Parts preview={preview} post={post} />
      </Section>
    );
  }, [preview, post]);
}

/** Stands by the display for as long as a what-if is in force, however the sections are folded. */
export function WhatIfNotice({ preview, post }: { preview: Preview; post: Post }): VNode | null {
  const changes = changesOf(preview.whatIf?.inForce ?? {});
  if (changes.length === 0) return null;
  return (
    <button
      class="what-if-notice"
      aria-label={`End the what-if: ${changes.join(', ')}`}
      title={`The display and the problems are for ${changes.join(', ')}. Click to go back to what the files say.`}
      onClick={() => post({ type: 'whatIf', change: { reset: true } })}
    >
      What-if <span aria-hidden="true">✕</span>
    </button>
  );
}

function Inputs({ preview: { whatIf, connection }, post }: Props): VNode | null {
  if (connection.level === 'script') return null;
  if (whatIf.inputs.length === 0) return <p class="what-if-none quiet">This run reads no pin, ADC or sensor.</p>;
  const isChanged = whatIf.inputs.some(({ source }) => source === 'what-if');
  const save = (): void => {
    if (isChanged) post({ type: 'saveSettings', part: 'inputs' });
  };
  return (
    <div class="what-if-inputs">
      <ul aria-label="Inputs">
        {whatIf.inputs.map((input) => <InputRow key={input.name} input={input} post={post} />)}
      </ul>
      <button class="what-if-save" aria-disabled={!isChanged} title="Keep the changed inputs for every run" onClick={save}>
        Save to lcdlens.json
      </button>
    </div>
  );
}

function Parts({ preview: { model, whatIf }, post }: Props): VNode {
  const { inForce, models, controllers, roms } = whatIf;
  const choice = (key: 'model' | 'controller' | 'rom', label: string, present: string | null, options: readonly VNode[]): VNode => (
    <label class={inForce[key] === undefined ? undefined : 'is-tried'}>
      <span class="quiet">{label}</span>
      <select aria-label={label} value={inForce[key] ?? ''} onChange={({ currentTarget }) => post({ type: 'whatIf', change: { [key]: currentTarget.value || null } })}>
        <option value="">{inForce[key] === undefined && present ? `${present} (as is)` : 'As is'}</option>
        {options}
      </select>
    </label>
  );
  const option = (id: string): VNode => <option key={id} value={id}>{id}</option>;
  const groups = MODEL_GROUPS.flatMap(([kind, label]) => {
    const members = models.filter((summary) => summary.kind === kind);
    return members.length === 0 ? [] : <optgroup key={kind} label={label}>{members.map(({ id }) => option(id))}</optgroup>;
  });
  return (
    <div class="what-if-parts" role="group" aria-label="Try another part">
      {choice('model', 'Module', model.id, groups)}
      {choice('controller', 'Controller', model.controller.value, controllers.map(option))}
      {choice('rom', 'ROM', model.rom.value, roms.map(option))}
    </div>
  );
}
