import { postUntyped } from '../preview/host';
import type { FromGlyphs } from './messages';

export const post: (message: FromGlyphs) => void = postUntyped;
