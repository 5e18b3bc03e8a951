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
  lit: 'M8 5.2a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6M8 1.5V3M8 13v1.5M1.5 8H3M13 8h1.5M3.4 3.4l1 1M11.6 11.6l1 1M3.4 12.6l1-1M11.6 4.4l1-1',
  unlit: 'M7 2.5A5.6 5.6 0 1 0 13.5 9 4.7 4.7 0 0 1 7 2.5z',
  drop: 'M8 2Q3.8 7 3.8 9.8a4.2 4.2 0 0 0 8.4 0Q12.2 7 8 2z',
  camera: 'M1.5 4.5h3l1-2h5l1 2h3v9h-13zM8 6.2a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5',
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
      <Icon icon={icon} />
    </button>
  );
}

export function Icon({ icon }: Pick<Props, 'icon'>): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={OUTLINES[icon]} />
    </svg>
  );
}
