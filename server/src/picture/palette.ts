import type { Look, Panel } from '../models/types';
import type { Fill } from './shapes';

// Chosen by eye: datasheets name these colours but give no values.

export interface GlassColours {
  readonly glass: Fill;
  /** The backlight is brightest in the middle. */
  readonly glow?: string;
  readonly ink: string;
  readonly unlitOpacity: number;
  /** Dark dots cast a shadow on the reflector behind the glass, and bright ones bleed light around them. */
  readonly surround: { readonly kind: 'shadow' | 'halo'; readonly fill: string; readonly opacity: number };
}

const shadow = (opacity: number): GlassColours['surround'] => ({ kind: 'shadow', fill: '#0c1408', opacity });

/** By room light alone. Blue glass has no reflector, so its text can only just be made out. */
const UNLIT: Readonly<Record<Panel, GlassColours>> = {
  'yellow-green': { glass: ['#7f9440', '#8da14a', '#869a43'], ink: '#131d12', unlitOpacity: 0.08, surround: shadow(0.2) },
  grey: { glass: ['#97a497', '#a7b3a5', '#9faa9d'], ink: '#161f3c', unlitOpacity: 0.075, surround: shadow(0.18) },
  blue: { glass: ['#0d1548', '#121c5a', '#0e174e'], ink: '#3c4a86', unlitOpacity: 0.14, surround: shadow(0) },
};

const LIT: Readonly<Record<Panel, GlassColours>> = {
  'yellow-green': { glass: ['#93c013', '#a2cd1b', '#95c214'], glow: '#c6e83c', ink: '#12260a', unlitOpacity: 0.085, surround: shadow(0.08) },
  grey: { glass: ['#bfcdd3', '#cedade', '#c2d0d5'], glow: '#eef6f8', ink: '#111936', unlitOpacity: 0.07, surround: shadow(0.07) },
  blue: {
    glass: ['#1232c8', '#173ee0', '#1334cc'],
    glow: '#2c62ff',
    ink: '#f0f7ff',
    unlitOpacity: 0.075,
    surround: { kind: 'halo', fill: '#8fbaff', opacity: 0.26 },
  },
};

/** Grey glass takes a paler shade of its LEDs' colour, and keeps its blue-black dots. */
const GREY_ON_GREEN: GlassColours = { ...LIT.grey, glass: ['#a3c262', '#b1cd70', '#a6c465'], glow: '#d2e793', ink: '#131f3a', unlitOpacity: 0.08 };

export function glassColours({ panel, backlight }: Look, isLit: boolean): GlassColours {
  if (!isLit) return UNLIT[panel];
  return panel === 'grey' && backlight === 'yellow-green' ? GREY_ON_GREEN : LIT[panel];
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
