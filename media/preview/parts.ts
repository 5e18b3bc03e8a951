// What the main view shows besides the display, in order.
import type { FunctionComponent } from 'preact';
import { AboutSection } from './about-section';
import { ChipSection } from './chip/chip-section';
import { BacklightAction, GlassAction } from './look/look-actions';
import { PictureAction } from './look/picture-action';
import { RunSection } from './notes';
import type { SectionProps } from './section';
import { WhatIfNotice, WhatIfSection } from './what-if/what-if-section';

/** Small controls at the right of the caption. A button takes the class `tool`. */
export const ACTIONS: readonly FunctionComponent<SectionProps>[] = [
  WhatIfNotice,
  BacklightAction,
  GlassAction,
  PictureAction,
];

/** Each draws one `Section`, or nothing. */
export const SECTIONS: readonly FunctionComponent<SectionProps>[] = [
  WhatIfSection,
  ChipSection,
  RunSection,
  AboutSection,
];
