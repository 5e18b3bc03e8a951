import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { GlyphInfo } from '../../server/src/lsp/glyph-protocol';
import { recall, remember } from '../preview/host';
import { post } from './host';
import { type Difference, followRename, withChanges } from './logic/sheet';
import type { Shown, Stroke, ToGlyphs } from './messages';

export interface Notice {
  readonly text: string;
  readonly isWarning: boolean;
}

export interface Source {
  readonly shown: Shown | undefined;
  /** With the strokes that are still on their way to the text. */
  readonly glyphs: readonly GlyphInfo[];
  readonly selected: string | undefined;
  /** Counts the commands that asked for a glyph. */
  readonly summons: number;
  readonly notice: Notice | undefined;
  readonly select: (id: string) => void;
  /** `done` is told to the user unless something was in the way. */
  readonly draw: (difference: Difference, done?: string) => void;
  readonly tell: (notice: Notice | undefined) => void;
}

const glyphsOf = (shown: Shown | undefined): readonly GlyphInfo[] => (shown?.contents.kind === 'glyphs' ? shown.contents.glyphs : []);

/** The file as the extension last showed it, and the way to change it. */
export function useSource(): Source {
  const [shown, setShown] = useState<Shown>();
  const [pending, setPending] = useState<readonly Stroke[]>([]);
  const [selected, setSelected] = useState(recall<string>('selected'));
  const [summons, setSummons] = useState(0);
  const [notice, tell] = useState<Notice>();
  const serial = useRef(0);

  const choose = (id: string | undefined): void => {
    remember('selected', id);
    setSelected(id);
  };

  useLayoutEffect(() => {
    let before: readonly GlyphInfo[] = [];
    window.addEventListener('message', ({ data }: MessageEvent<ToGlyphs>) => {
      if (data.type === 'refused') tell({ text: data.reason, isWarning: true });
      if (data.type === 'focus') window.focus();
      if (data.type !== 'show') return;
      const kept = recall('uri') === data.uri ? recall<string>('selected') : undefined;
      const after = glyphsOf(data);
      // The extension gets this back when the window has been reloaded.
      remember('uri', data.uri);
      choose(data.select ?? (kept === undefined ? after.at(0)?.id : followRename(kept, before, after)));
      before = after;
      setShown(data);
      setPending((strokes) => strokes.filter((stroke) => stroke.serial > data.settled));
      if (data.select === undefined) return;
      setSummons((count) => count + 1);
      tell(undefined);
    });
    post({ type: 'ready' });
  }, []);

  return {
    shown,
    glyphs: withChanges(glyphsOf(shown), pending.filter(({ uri }) => uri === shown?.uri).flatMap(({ changes }) => changes)),
    selected,
    summons,
    notice,
    tell,
    select: (id): void => {
      choose(id);
      tell(undefined);
    },
    draw: ({ changes, blocked }, done): void => {
      const text = blocked ?? done;
      tell(text === undefined ? undefined : { text, isWarning: blocked !== undefined });
      if (changes.length === 0 || shown?.contents.kind !== 'glyphs') return;
      const stroke = { serial: ++serial.current, uri: shown.uri, version: shown.contents.version, changes };
      setPending((strokes) => [...strokes, stroke]);
      post({ type: 'draw', stroke });
    },
  };
}
