import type { VNode } from 'preact';
import type { Remark } from '../../server/src/lsp/protocol';
import { counted } from './logic/wording';
import { Section, type SectionProps } from './section';
import { RemarkText } from './source-link';

export function RunSection({ preview: { stopped, notes, cutShort } }: SectionProps): VNode {
  const hints = [cutShort && 'stopped early', notes.length > 0 && counted(notes.length, 'note')];
  return (
    <Section title="About the run" id="run" hint={hints.filter(Boolean).join(', ')}>
      <RemarkText remark={stopped} />
      <Notes notes={notes} />
    </Section>
  );
}

export function Notes({ notes }: { notes: readonly Remark[] }): VNode | null {
  if (notes.length === 0) return null;
  return (
    <ul class="notes">
      {notes.map((note, index) => (
        <li key={index}>
          <RemarkText remark={note} />
        </li>
      ))}
    </ul>
  );
}
