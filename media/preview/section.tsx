import type { ComponentChildren, VNode } from 'preact';
import type { Chip } from '../../server/src/controller/chip';
import type { DisplayPreview } from '../../server/src/lsp/protocol';
import type { Screen } from '../../server/src/timeline/screen';
import { useRemembered } from './host';
import type { Post } from './messages';

/** What a section or a toolbar action is given. All of it is for the moment shown, which changes often in playback. */
export interface SectionProps {
  readonly preview: DisplayPreview;
  readonly fileName: string;
  /** As it is or as it was meant, whichever is shown. It is shared: do not change it. */
  readonly chip: Chip;
  readonly screen: Screen;
  readonly rows: readonly string[];
  /** How many events have passed, and the time since power-up. */
  readonly moment: { readonly count: number; readonly timeUs: number };
  readonly post: Post;
}

interface Props {
  readonly title: string;
  /** The name under which its open state is remembered. */
  readonly id: string;
  /** A few quiet words beside the title, such as a count. */
  readonly hint?: string;
  readonly children: ComponentChildren;
}

/** Folded at first. Its children are mounted only while it is open, so costly work belongs in a child component. */
export function Section({ title, id, hint, children }: Props): VNode {
  const [open, setOpen] = useRemembered(`open:${id}`, false);
  return (
    <details class="section" id={id} open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class="section-title">{title}</span>
        {hint && <span class="section-hint">{hint}</span>}
      </summary>
      {open && <div class="section-body">{children}</div>}
    </details>
  );
}
