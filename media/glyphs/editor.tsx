import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { SlotInfo } from '../../server/src/lsp/glyph-protocol';
import type { Model } from '../../server/src/models/types';
import { useRemembered } from '../preview/host';
import { Icon, IconButton } from '../preview/icon';
import { Menu } from '../preview/look/menu';
import { Grid } from './grid';
import { post } from './host';
import { type CopyFormat, copyText } from './logic/copy';
import type { Point } from './logic/dots';
import { readPasted } from './logic/paste';
import { type Span, cornerOf, glyphAt, roomFor, rowsOf, sheetOf } from './logic/sheet';
import { TOOLS, applyTool, placeGlyphs } from './logic/tools';
import { CellNames, PictureSize, ReadOnlyRows } from './picture-parts';
import { Shelves } from './shelves';
import { StartingPoints } from './starting-points';
import type { Notice, Source } from './use-source';

interface Props {
  readonly source: Source;
  /** Of the selected glyph. */
  readonly index: number;
  readonly fileName: string;
  readonly model: Model;
  readonly slots: readonly SlotInfo[];
}

const FORMATS: readonly (readonly [CopyFormat, string])[] = [['hex', 'hex'], ['binary', 'binary'], ['script', 'a script block']];
const ADVICE = 'Click or drag to draw, or use the arrow keys with Space and Shift.';

export function Editor({ source: { glyphs, summons, notice, select, draw, tell }, index, fileName, model, slots }: Props): VNode {
  const [span, setSpan] = useRemembered<Span>('span', { across: 1, down: 1 });
  const sheet = sheetOf(glyphs, index, span);
  // The caret belongs to one picture. In another, it starts on the selected glyph.
  const identity = JSON.stringify([index, sheet.across, sheet.glyphs.map(({ id, height }) => [id, height])]);
  const [moved, setMoved] = useState<{ readonly identity: string; readonly point: Point }>();
  const caret = moved?.identity === identity ? moved.point : cornerOf(sheet, sheet.glyphs.indexOf(glyphs[index]));
  const moveCaret = (point: Point): void => setMoved({ identity, point });
  const active = glyphAt(sheet, caret);

  const textAs = (format: CopyFormat): string => copyText(sheet.glyphs.map((glyph) => ({ name: glyph.name, rows: rowsOf(glyph) })), format);
  const tellCopied = (wording: string): void => {
    const isWhole = sheet.glyphs.every(({ rows }) => rows.every(({ dots }) => dots !== null));
    tell({ text: `Copied as ${wording}.${isWhole ? '' : ' Rows of unknown value were copied blank.'}`, isWarning: !isWhole });
  };
  const paste = (text: string): Notice => {
    const pasted = readPasted(text, active.height);
    if (pasted.kind === 'fault') return { text: pasted.message, isWarning: true };
    const { changes, blocked } = placeGlyphs(sheet, active, pasted.glyphs);
    draw({ changes });
    return { text: blocked ?? pasted.reading, isWarning: blocked !== undefined };
  };

  useLayoutEffect(() => {
    const onClipboard = (event: ClipboardEvent): void => {
      if (event.target instanceof HTMLTextAreaElement || (event.type === 'copy' && document.getSelection()?.toString())) return;
      event.preventDefault();
      if (event.type === 'paste') return tell(paste(event.clipboardData?.getData('text/plain') ?? ''));
      event.clipboardData?.setData('text/plain', textAs('hex'));
      tellCopied('hex');
    };
    const listening = new AbortController();
    for (const type of ['copy', 'paste'] as const) document.addEventListener(type, onClipboard, { signal: listening.signal });
    return (): void => listening.abort();
  });

  const copyItems = FORMATS.map(([format, wording]) => ({
    label: `Copy as ${wording}`,
    run: (): void => {
      post({ type: 'copyText', text: textAs(format) });
      tellCopied(wording);
    },
  }));
  const facts = [`5×${active.height}`, active.slot !== undefined && `slot ${active.slot}`, fileName].filter(Boolean).join(' · ');

  return (
    <>
      <header class="caption">
        <span class="name">
          <button class="model" title={`Show ${active.name} in ${fileName}`} onClick={() => post({ type: 'reveal', id: active.id })}>{active.name}</button>
          <span class="quiet">{facts}</span>
        </span>
        <span class="tools">
          <IconButton icon="undo" label="Undo" onClick={() => post({ type: 'undo' })} />
          <IconButton icon="redo" label="Redo" onClick={() => post({ type: 'redo' })} />
          <Menu label="Copy" items={copyItems}><Icon icon="copy" /></Menu>
        </span>
      </header>
      <div class="workspace">
        <div class="easel">
          <Grid sheet={sheet} identity={identity} model={model} caret={caret} summons={summons} onCaret={moveCaret} onDraw={draw} />
          <CellNames sheet={sheet} active={active} onChoose={(cell) => moveCaret(cornerOf(sheet, cell))} />
          <div class="tools drawing-tools" role="group" aria-label="Change the whole picture">
            {TOOLS.map((tool) => (
              <IconButton key={tool.name} icon={tool.icon} label={`${tool.name} (${tool.keys.replace('Arrow', '')})`} onClick={() => draw(applyTool(sheet, tool))} />
            ))}
          </div>
          <PictureSize span={sheet} room={roomFor(glyphs)} onChange={setSpan} />
          <p id="advice" class={notice?.isWarning ? 'status notice' : 'status quiet'} role="status">{notice?.text ?? ADVICE}</p>
          <ReadOnlyRows sheet={sheet} />
        </div>
        <div class="beside">
          <Shelves glyphs={glyphs} slots={slots} inPicture={sheet.glyphs} onSelect={select} />
          <StartingPoints
            target={active.name}
            ownRom={model.rom.value}
            onPick={(name, rows) => draw(placeGlyphs(sheet, active, [rows]), `${active.name} now has the dots of ${name}.`)}
            onPaste={paste}
          />
        </div>
      </div>
    </>
  );
}
