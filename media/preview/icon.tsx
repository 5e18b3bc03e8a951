import type { VNode } from 'preact';

/** Outlines on a grid of 16, drawn inline because the page may load no font or image. */
const OUTLINES = {
  play: 'M4.5 2.8v10.4L13 8z',
  pause: 'M5.5 3v10M10.5 3v10',
  back: 'M3.5 3.5v9M12.5 3.8v8.4L6 8z',
  forward: 'M12.5 3.5v9M3.5 3.8v8.4L10 8z',
  left: 'M10 3.5 5.5 8l4.5 4.5',
  right: 'M6 3.5 10.5 8 6 12.5',
  pin: 'M5 2.5h6M6 2.5V7L4 10.5h8L10 7V2.5M8 10.5v4',
  cursor: 'M5 2.5h1.5Q8 2.5 8 4q0-1.5 1.5-1.5H11M5 13.5h1.5Q8 13.5 8 12q0 1.5 1.5 1.5H11M8 4v8M6.5 8h3',
} as const;

interface Props {
  readonly icon: keyof typeof OUTLINES;
  readonly label: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

/** A disabled one stays focusable, or stepping to the end by keyboard would drop the focus. */
export function IconButton({ icon, label, pressed, disabled, onClick }: Props): VNode {
  return (
    <button class="tool" title={label} aria-label={label} aria-pressed={pressed} aria-disabled={disabled} onClick={disabled ? undefined : onClick}>
      <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
        <path d={OUTLINES[icon]} />
      </svg>
    </button>
  );
}
