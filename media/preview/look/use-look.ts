import { useLayoutEffect, useState } from 'preact/hooks';
import type { Panel } from '../../../server/src/models/types';
import type { Appearance } from '../../../server/src/picture/appearance';
import { isBacklitAt } from '../../../server/src/timeline/backlight';
import { recall, remember } from '../host';
import type { SectionProps } from '../section';

interface Choices {
  /** It lapses when the setting changes from `over`, since that is then the newer wish. */
  readonly glass?: { readonly panel: Panel; readonly over: Panel };
  /** For one file, so that it does not hide what another program does. */
  readonly light?: { readonly on: boolean; readonly fileName: string };
}

export interface LookState {
  readonly appearance: Required<Appearance>;
  /** What the program has done with the backlight by this moment. */
  readonly programLight: boolean;
  readonly choosePanel: (panel: Panel) => void;
  readonly toggleLight: () => void;
}

const KEY = 'look';
const listeners = new Set<(choices: Choices) => void>();
const current = (): Choices => recall<Choices>(KEY) ?? {};

function choose(change: Choices): void {
  remember(KEY, { ...current(), ...change });
  for (const listener of listeners) listener(current());
}

/** The look shown. The picture and its controls are far apart in the tree, and each calls this. */
export function useLook({ preview: { defaultPanel, backlight }, moment, fileName }: Pick<SectionProps, 'preview' | 'moment' | 'fileName'>): LookState {
  const [{ glass, light }, setChoices] = useState(current);
  useLayoutEffect(() => {
    listeners.add(setChoices);
    return (): void => void listeners.delete(setChoices);
  }, []);
  const hasLapsed = glass !== undefined && glass.over !== defaultPanel;
  useLayoutEffect(() => {
    if (hasLapsed) choose({ glass: undefined });
  }, [hasLapsed]);

  const programLight = isBacklitAt(backlight, moment.timeUs);
  const switched = light?.fileName === fileName ? light.on : undefined;
  const isLit = switched ?? programLight;
  return {
    appearance: { panel: glass && !hasLapsed ? glass.panel : defaultPanel, backlight: isLit },
    programLight,
    choosePanel: (panel) => choose({ glass: { panel, over: defaultPanel } }),
    // Switching to what the program has hands the light back to it.
    toggleLight: () => choose({ light: isLit === programLight ? { on: !isLit, fileName } : undefined }),
  };
}
