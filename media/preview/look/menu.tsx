import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import './menu.css';

export interface MenuItem {
  readonly label: string;
  /** Present for one of a set of choices. */
  readonly checked?: boolean;
  readonly startsGroup?: boolean;
  readonly run: () => void;
}

interface Props {
  readonly label: string;
  readonly items: readonly MenuItem[];
  /** What came of the last choice, or '' for nothing. A screen reader is told when it changes. */
  readonly report?: string;
  /** What the button shows. */
  readonly children: ComponentChildren;
}

export function Menu({ label, items, report, children }: Props): VNode {
  const [open, setOpen] = useState(false);
  const [opensRight, setOpensRight] = useState(false);
  const root = useRef<HTMLSpanElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  const entries = (): HTMLElement[] => [...(root.current?.querySelectorAll<HTMLElement>('.menu button') ?? [])];
  useLayoutEffect(() => entries()[Math.max(0, items.findIndex(({ checked }) => checked))]?.focus(), [open]);

  const toggle = (): void => {
    // In a narrow panel the tools wrap to the left edge.
    setOpensRight((root.current?.getBoundingClientRect().right ?? 0) < window.innerWidth / 2 + 12);
    setOpen(!open);
  };
  const close = (): void => {
    opener.current?.focus();
    setOpen(false);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!open) return;
    const at = entries().findIndex((entry) => entry === event.target);
    const moves: Partial<Record<string, number>> = { ArrowDown: (at + 1) % items.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 };
    const next = moves[event.key];
    if (next !== undefined) entries().at(next)?.focus();
    else if (event.key === 'Escape') close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (!(relatedTarget instanceof Node && root.current?.contains(relatedTarget))) setOpen(false);
  };

  return (
    <span class={opensRight ? 'menu-anchor opens-right' : 'menu-anchor'} ref={root} onKeyDown={onKeyDown} onFocusOut={onFocusOut}>
      <button class="tool" ref={opener} title={label} aria-label={label} aria-haspopup="menu" aria-expanded={open} onClick={toggle}>
        {children}
      </button>
      {report !== undefined && <span class="menu-report" aria-live="polite">{report}</span>}
      {open && (
        <span class="menu" role="menu" aria-label={label}>
          {items.map(({ label, checked, startsGroup, run }) => (
            <button
              key={label}
              class={startsGroup ? 'starts-group' : undefined}
              role={checked === undefined ? 'menuitem' : 'menuitemradio'}
              aria-checked={checked}
              tabIndex={-1}
              onPointerMove={(event) => event.currentTarget.focus()}
              onClick={() => {
                close();
                run();
              }}
            >
              {label}
            </button>
          ))}
        </span>
      )}
    </span>
  );
}
