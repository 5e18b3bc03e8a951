import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { InputSummary } from '../../../server/src/lsp/protocol';
import type { Post } from '../messages';
import { SourceLink } from '../source-link';
import { formatValue, kindOf, parseValue, sliderRange, stepped } from './values';

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];
const STEPS: Readonly<Record<string, number | undefined>> = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 };
const SOURCES = { 'sample': 'sample', 'lcdlens.json': 'from lcdlens.json' } as const;

export function InputRow({ input: { name, value: answered, source, read }, post }: { input: InputSummary; post: Post }): VNode {
  // The server's answers lag behind the hand, so the controls keep their own value while they have the focus.
  const [draft, setDraft] = useState<string>();
  const field = useRef<HTMLInputElement>(null);
  const kind = kindOf(name);
  const typed = draft === undefined ? answered : parseValue(draft);
  const value = typed ?? answered;

  const send = (next: number | null): void => post({ type: 'whatIf', change: { inputs: { [name]: next } } });
  const type = (text: string): void => {
    setDraft(text);
    const next = parseValue(text);
    if (next !== undefined) send(next);
  };
  const set = (next: number): void => type(formatValue(next, kind));
  const reset = (): void => {
    // The button is about to go, and would take the focus with it.
    field.current?.focus();
    setDraft(undefined);
    send(null);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    set(stepped(value, step));
  };
  const onFocusOut = ({ currentTarget, relatedTarget }: FocusEvent & { currentTarget: HTMLElement }): void => {
    if (!(relatedTarget instanceof Node && currentTarget.contains(relatedTarget))) setDraft(undefined);
  };

  const Control = kind === 'level' ? Level : kind === 'port' ? Port : Slider;
  return (
    <li class={source === 'what-if' ? 'what-if-input is-tried' : 'what-if-input'} onFocusOut={onFocusOut}>
      <div class="input-about">
        <span class="input-name">{name}</span>
        {read ? <SourceLink spot={read} /> : <span class="quiet">not read in this run</span>}
        {source === 'what-if' ? (
          <button class="link input-source" aria-label={`Reset ${name}`} onClick={reset}>Reset</button>
        ) : (
          <span class="quiet input-source">{SOURCES[source]}</span>
        )}
      </div>
      <input
        ref={field}
        type="text"
        spellcheck={false}
        aria-label={name}
        aria-invalid={typed === undefined}
        title="A number such as 512, -3.5, 0x1F or 0b101"
        value={draft ?? formatValue(answered, kind)}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <Control name={name} value={value} set={set} />
    </li>
  );
}

interface ControlProps {
  readonly name: string;
  readonly value: number;
  readonly set: (value: number) => void;
}

function Level({ name, value, set }: ControlProps): VNode {
  return (
    <div class="input-keys" role="group" aria-label={`Level of ${name}`}>
      <button aria-pressed={value === 0} onClick={() => set(0)}>Low</button>
      <button aria-pressed={value !== 0} onClick={() => set(1)}>High</button>
    </div>
  );
}

function Port({ name, value, set }: ControlProps): VNode {
  return (
    <div class="input-keys" role="group" aria-label={`Bits of ${name}`}>
      {BITS.map((bit) => (
        <button key={bit} aria-label={`Bit ${bit}`} title={`Bit ${bit}`} aria-pressed={(value & (1 << bit)) !== 0} onClick={() => set((value ^ (1 << bit)) >>> 0)}>
          {(value >> bit) & 1}
        </button>
      ))}
    </div>
  );
}

function Slider({ name, value, set }: ControlProps): VNode {
  // The ends only move outwards, or they would shift under a drag.
  const seen = useRef({ least: value, most: value });
  seen.current = { least: Math.min(seen.current.least, value), most: Math.max(seen.current.most, value) };
  const { min, max } = sliderRange(name, seen.current.least, seen.current.most);
  return <input type="range" aria-label={name} title={`${min} to ${max}`} min={min} max={max} value={value} onInput={({ currentTarget }) => set(currentTarget.valueAsNumber)} />;
}
