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
  up: 'M3.5 10 8 5.5l4.5 4.5',
  down: 'M3.5 6 8 10.5 12.5 6',
  plus: 'M8 3v10M3 8h10',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  invert: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11v11M9 3v10M10 3v10M11 3.6v8.8M12 4.6v6.8M13 6v4',
  erase: 'M13.5 13.5H5l-3-3 7.5-8 4.5 4.5-6 6.5M5.5 7l4.3 4.3',
  mirror: 'M8 2v12M5.5 4.5v7h-4zM10.5 4.5v7h4z',
  upend: 'M2 8h12M4.5 5.5h7v-4zM4.5 10.5h7v4z',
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
