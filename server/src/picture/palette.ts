import type { Look, Panel } from '../models/types';
import type { Fill } from './shapes';

// Chosen by eye: datasheets name these colours but give no values.

export interface GlassColours {
  readonly glass: Fill;
  readonly ink: string;
  readonly unlitOpacity: number;
  /** Dark dots cast a shadow on the reflector behind the glass; bright ones on a backlight do not. */
  readonly shadowOpacity: number;
}

const GLASS: Readonly<Record<Panel, GlassColours>> = {
  'yellow-green': { glass: ['#a3c626', '#b4d733', '#a6c929'], ink: '#14250a', unlitOpacity: 0.085, shadowOpacity: 0.14 },
  grey: { glass: ['#aebcab', '#bfccb9', '#b1bfad'], ink: '#141f42', unlitOpacity: 0.075, shadowOpacity: 0.16 },
  blue: { glass: ['#1a3fd0', '#2556ee', '#1b42d4'], ink: '#eef5ff', unlitOpacity: 0.08, shadowOpacity: 0 },
};

export function glassColours({ panel }: Look): GlassColours {
  return GLASS[panel];
}

export const BOARD = {
  edge: '#0a3d24',
  mask: ['#17774a', '#11623b'],
  pad: ['#ecd28a', '#bf9b45'],
  hole: '#101412',
} as const;

export const BEZEL = {
  shadow: '#000000',
  edge: ['#55595e', '#0b0c0d'],
  face: ['#2a2c2f', '#1a1b1d'],
  groove: ['#08090a', '#131415', '#45484c'],
  lip: ['#040405', '#3a3d41'],
} as const;
