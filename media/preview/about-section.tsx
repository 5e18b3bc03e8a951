import type { VNode } from 'preact';
import type { Detail } from '../../server/src/lsp/protocol';
import { Section, type SectionProps } from './section';

const BASIS_LABELS = { inferred: 'inferred', assumed: 'assumed', secondary: 'second-hand' } as const;

export function AboutSection({ preview }: SectionProps): VNode {
  return (
    <Section title="About the module" id="about">
      <dl>
        {preview.details.map((detail) => (
          <DetailRow key={detail.label} detail={detail} />
        ))}
      </dl>
    </Section>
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
