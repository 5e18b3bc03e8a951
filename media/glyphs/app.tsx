import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { lookOf } from '../../server/src/picture/appearance';
import { glassColours } from '../../server/src/picture/palette';
import { Editor } from './editor';
import { post } from './host';
import { Shelves } from './shelves';
import { useSource } from './use-source';

export function App(): VNode | null {
  const source = useSource();
  const { shown, glyphs, selected, notice } = source;
  useLayoutEffect(() => document.addEventListener('keydown', undoKeys), []);
  if (!shown) return null;

  const { contents, fileName, uri, panel } = shown;
  const refusal = notice?.isWarning && <p class="notice" role="alert">{notice.text}</p>;
  if (contents.kind === 'failed') return <Empty heading={`${fileName} cannot be read`} advice={contents.reason}>{refusal}</Empty>;
  if (contents.kind === 'closed') {
    return (
      <Empty heading={`${fileName} is closed`} advice="Its glyphs are drawn in its text, so it has to be open.">
        <button class="action" onClick={() => post({ type: 'reveal' })}>Open it again</button>
        {refusal}
      </Empty>
    );
  }
  if (glyphs.length === 0) {
    return (
      <Empty heading={`No glyphs in ${fileName}`} advice="A glyph block in a script, or an array of row bytes in C, appears here as it is typed.">
        <button class="action" onClick={() => post({ type: 'newGlyph' })}>New glyph</button>
        {refusal}
      </Empty>
    );
  }

  const { glass, ink, unlitOpacity } = glassColours(lookOf(contents.model, { panel }), true);
  const colours = { '--lcd-glass': typeof glass === 'string' ? glass : glass[1], '--lcd-ink': ink, '--lcd-unlit': `${unlitOpacity * 130}%` };
  const index = glyphs.findIndex(({ id }) => id === selected);
  return (
    <div class="glyph-editor" style={colours}>
      {index >= 0 ? (
        <Editor key={uri} source={source} index={index} fileName={fileName} model={contents.model} slots={contents.slots} />
      ) : (
        <>
          <div class="gone" role="status">
            <h1>That glyph is no longer in {fileName}</h1>
            <p class="quiet">It comes back here if its text does. Meanwhile, choose another.</p>
            {refusal}
          </div>
          <Shelves glyphs={glyphs} slots={contents.slots} inPicture={[]} onSelect={source.select} />
        </>
      )}
    </div>
  );
}

function Empty({ heading, advice, children }: { heading: string; advice: string; children: ComponentChildren }): VNode {
  return (
    <section class="empty" role="status">
      <div class="blank-glass" />
      <h1>{heading}</h1>
      <p>{advice}</p>
      {children}
    </section>
  );
}

/** VS Code would undo typing in the page. Outside the paste box, it is the file's history that is meant. */
function undoKeys(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.target instanceof HTMLTextAreaElement) return;
  // A keyboard without Latin letters has the shortcut at their usual place.
  const key = /^[ -~]$/.test(event.key) ? event.key.toLowerCase() : event.code.replace('Key', '').toLowerCase();
  if (key !== 'z' && key !== 'y') return;
  event.preventDefault();
  event.stopPropagation();
  post({ type: key === 'y' || event.shiftKey ? 'redo' : 'undo' });
}
