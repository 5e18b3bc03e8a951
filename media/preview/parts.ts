// What the main view shows besides the display, in order.
import type { FunctionComponent } from 'preact';
import { AboutSection } from './about-section';
import { RunSection } from './notes';
import type { SectionProps } from './section';

/** Small controls at the right of the caption. A button takes the class `tool`. */
export const ACTIONS: readonly FunctionComponent<SectionProps>[] = [
];

/** Each draws one `Section`, or nothing. */
export const SECTIONS: readonly FunctionComponent<SectionProps>[] = [
  RunSection,
  AboutSection,
];
