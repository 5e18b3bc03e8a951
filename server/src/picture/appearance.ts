import type { Look, Model, Panel } from '../models/types';

/** What can differ between two pictures of one screen on one model. */
export interface Appearance {
  /** For glass that is sold in several colours. A real part keeps its own. */
  readonly panel?: Panel;
  /** On unless this is false. */
  readonly backlight?: boolean;
}

const USUAL: Readonly<Record<Panel, Pick<Look, 'polariser' | 'backlight'>>> = {
  'yellow-green': { polariser: 'transflective', backlight: 'yellow-green' },
  grey: { polariser: 'transflective', backlight: 'white' },
  blue: { polariser: 'transmissive', backlight: 'white' },
};

export function lookOf(model: Model, { panel }: Appearance): Look {
  const own = model.look.value;
  return panel && own.anyPanel ? { ...own, panel, ...USUAL[panel] } : own;
}

/** A reflective polariser is a mirror, so no light comes through it from behind. */
export function canBeLit({ polariser, backlight }: Look): boolean {
  return backlight !== 'none' && polariser !== 'reflective';
}
