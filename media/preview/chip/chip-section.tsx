import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { romOf } from '../../../server/src/models/roms';
import { Section, type SectionProps } from '../section';
import { CellGrid } from './cell-grid';
import './chip.css';
import { cgramSlots, counterText, ddramMap, flagsOf, romChart, shiftText } from './contents';

const SLOT_HEADS = [...'01234567'];
const NIBBLE_HEADS = [...'0123456789ABCDEF'];

export function ChipSection(props: SectionProps): VNode {
  return (
    <Section title="Inside the chip" id="chip" hint={`AC: ${counterText(props.chip)}`}>
      <div class="chip-parts">
        <div>
          <Ddram {...props} />
          <Cgram {...props} />
          <Flags {...props} />
          <Wiring {...props} />
        </div>
        <Rom {...props} />
      </div>
    </Section>
  );
}

function Part({ title, note, children }: { title: string; note?: ComponentChildren; children: ComponentChildren }): VNode {
  return (
    <div class="chip-part" role="group" aria-label={title}>
      <h2>
        {title} <span class="chip-note">{note}</span>
      </h2>
      {children}
    </div>
  );
}

function Ddram({ chip }: SectionProps): VNode {
  const rows = ddramMap(chip);
  const legend = (
    <>
      <span class="legend"><span class="swatch in-window" /> Visible window</span>
      <span class="legend"><span class="swatch at-counter" /> Address counter (AC)</span>
    </>
  );
  return (
    <Part title="DDRAM" note={shiftText(chip)}>
      <CellGrid kind="ddram" label="DDRAM map" rows={rows} columnHeads={rows[0].map((_, column) => (column % 4 ? '' : `+${column.toString(16).toUpperCase()}`))} advice={legend} />
    </Part>
  );
}

function Cgram({ chip }: SectionProps): VNode {
  const slots = cgramSlots(chip);
  const written = slots.filter(({ dots }) => dots.length > 0).length;
  return (
    <Part title="CGRAM">
      <CellGrid kind="cgram" label="CGRAM slots" rows={[slots]} columnHeads={SLOT_HEADS} advice={`${written || 'None'} of the 8 slots written`} />
    </Part>
  );
}

function Flags({ chip }: SectionProps): VNode {
  return (
    <Part title="Flags">
      <ul class="chip-flags">
        {flagsOf(chip).map(({ name, value, meaning }) => (
          <li key={name}>
            <span class={value === '1' ? 'chip-bit is-set' : 'chip-bit'}>{name}={value}</span> {meaning}
          </li>
        ))}
      </ul>
    </Part>
  );
}

function Wiring({ preview: { connection }, post }: SectionProps): VNode | null {
  const { level, description, pins, inferred, setting } = connection;
  if (level === 'script') return null;
  const note = (
    <>
      {description} {inferred && <span class="doubt" title="Worked out from what the code does">inferred</span>}
    </>
  );
  return (
    <Part title="Wiring" note={note}>
      {pins.length === 0 && <p class="readout">The code does not show which pins carry the bus.</p>}
      <ul class="chip-pins">
        {pins.map(({ signal, pin }) => (
          <li key={signal}>
            <span class="quiet">{signal}</span> <span>{pin}</span>
          </li>
        ))}
      </ul>
      {setting && (
        <button class="link chip-link" title="State this wiring, so that it is no longer inferred" onClick={() => post({ type: 'saveSettings', part: 'wiring' })}>
          Write to lcdlens.json
        </button>
      )}
    </Part>
  );
}

function Rom({ chip, post }: SectionProps): VNode {
  const { id, name, approximate } = romOf(chip.model);
  // In playback the chip changes at every frame, and the chart's 256 cells hardly ever.
  return useMemo(
    () => (
      <Part title="ROM" note={approximate ? `${name}, shapes approximate` : name}>
        <CellGrid
          kind="rom"
          label="ROM chart. Enter inserts the character at the cursor of the editor."
          rows={romChart(chip)}
          columnHeads={NIBBLE_HEADS}
          advice="Click a character to insert it at the cursor."
          onPick={(code) => post({ type: 'insertCode', code, rom: id })}
        />
      </Part>
    ),
    [id, chip.cgram.join(), chip.registers.tallFont],
  );
}
