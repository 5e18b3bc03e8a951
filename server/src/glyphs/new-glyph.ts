import type { Analysis } from '../analysis/types';
import type { RuleContext } from '../rules/rule';
import { takenSlots } from '../rules/support/define-glyph';
import type { SourceFile, TextEdit } from '../source/files';
import { findGlyphs, isScript } from './find';
import { addToFirmware } from './new-in-firmware';
import { addToScript } from './new-in-script';
import type { Site } from './placing';

export interface AddedGlyph {
  /** Also its id. */
  readonly name: string;
  readonly edits: readonly TextEdit[];
  /** Why it is not loaded. */
  readonly warning?: string;
}

/** A blank glyph as near to `offset` as the language allows, and the code that loads it once the display has started. */
export function newGlyph(file: SourceFile, offset: number, analysis: Analysis): AddedGlyph {
  const { run, timeline, model, settings, sources } = analysis;
  const context: RuleContext | undefined = run && timeline && { run, timeline, model, glassKnown: true, calls: settings.calls };
  const found = findGlyphs(file, analysis);
  const isTall = timeline?.chip.registers.tallFont ?? false;
  let taken = context ? takenSlots(context) : 0;
  for (const { slot } of found.glyphs) if (slot !== undefined) taken |= 1 << (isTall ? slot * 2 : slot);
  let number = 1;
  while ([file, ...sources].some(({ text }) => text.includes(`glyph${number}`))) number++;
  const site: Site = { file, offset, name: `glyph${number}`, context, found, isTall, taken };
  return { name: site.name, ...(isScript(file) ? addToScript(site) : addToFirmware(site)) };
}
