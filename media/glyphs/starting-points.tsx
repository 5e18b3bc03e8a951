import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { ROMS } from '../../server/src/models/roms';
import type { RomId } from '../../server/src/models/types';
import { CellGrid } from '../preview/chip/cell-grid';
import '../preview/chip/chip.css';
import { type Cell, codeName } from '../preview/chip/contents';
import { useRemembered } from '../preview/host';
import { Section } from '../preview/section';
import { sequence } from './logic/dots';
import { LIBRARY } from './logic/library';
import type { Notice } from './use-source';

interface Props {
  /** The name of the glyph that would be replaced. */
  readonly target: string;
  readonly ownRom: RomId;
  readonly onPick: (name: string, rows: readonly number[]) => void;
  readonly onPaste: (text: string) => Notice;
}

const SHELF_WIDTH = 8;
const LIBRARY_CELLS: readonly (readonly Cell[])[] = LIBRARY.map((glyphs, shelf) =>
  glyphs.map(({ name, rows }, index) => ({ id: shelf * SHELF_WIDTH + index, dots: rows, label: name })),
);

export function StartingPoints({ target, ownRom, onPick, onPaste }: Props): VNode {
  const [choice, setChoice] = useRemembered<RomId | 'Library'>('start', 'Library');
  const rows = useMemo(() => (choice === 'Library' ? LIBRARY_CELLS : romCells(choice)), [choice]);
  const pick = (id: number): void => {
    const cell = rows.flat().find((candidate) => candidate.id === id);
    if (cell) onPick(cell.label, cell.dots);
  };
  const caveat = choice !== 'Library' && ROMS[choice].approximate ? ' These shapes are approximate.' : '';
  return (
    <>
      <Section title="Start from" id="start-from" hint="the library or a ROM">
        <div class="chip-parts">
          <div class="chip-part">
            <div class="switch" role="group" aria-label="Source of starting points">
              {(['Library', ...Object.values(ROMS).map(({ id }) => id)] as const).map((id) => (
                <button key={id} title={id === 'Library' ? undefined : `${ROMS[id].name}${id === ownRom ? ', the ROM of this model' : ''}`} aria-pressed={id === choice} onClick={() => setChoice(id)}>
                  {id}
                </button>
              ))}
            </div>
            <CellGrid
              key={choice}
              kind={choice === 'Library' ? 'cgram' : 'rom'}
              label={`${choice}. Enter puts the character in ${target}.`}
              rows={rows}
              columnHeads={choice === 'Library' ? [] : [...'0123456789ABCDEF']}
              advice={`Click one to put it in ${target}.${caveat}`}
              onPick={pick}
            />
          </div>
        </div>
      </Section>
      <Section title="Paste bytes" id="paste" hint="in any spelling">
        <PasteBox target={target} onPaste={onPaste} />
      </Section>
    </>
  );
}

function PasteBox({ target, onPaste }: Pick<Props, 'target' | 'onPaste'>): VNode {
  const [text, setText] = useState('');
  const [outcome, setOutcome] = useState<Notice>();
  return (
    <div class="paste-box">
      <textarea
        rows={3}
        spellcheck={false}
        aria-label="Bytes to paste"
        placeholder="0x04, 0x0E, B01110, 14 … or rows of # and dots"
        value={text}
        onInput={({ currentTarget }) => {
          setText(currentTarget.value);
          setOutcome(undefined);
        }}
      />
      <button class="action" onClick={() => setOutcome(onPaste(text))}>Put in {target}</button>
      <p class={outcome?.isWarning ? 'notice' : 'quiet'} role="status">{outcome?.text}</p>
    </div>
  );
}

/** A row for each high nibble, without CGRAM's and those that the ROM leaves blank. */
function romCells(id: RomId): Cell[][] {
  const rom = ROMS[id];
  const cellOf = (code: number): Cell => ({ id: code, dots: rom.bitmapOf(code), label: codeName(code, rom) });
  return sequence(15)
    .map((index) => sequence(16).map((low) => cellOf((index + 1) * 16 + low)))
    .filter((cells) => cells.some(({ dots }) => dots.some(Boolean)));
}
