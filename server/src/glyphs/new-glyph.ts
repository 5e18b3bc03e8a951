import type { Analysis } from '../analysis/types';
import type { RuleContext } from '../rules/rule';
import { callWith } from '../rules/support/byte-edits';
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

/**
 * A blank glyph as near to `offset` as the language allows, and the code that loads it once the display has started.
 * `analyseWith` analyses the program with another text for the file: a driver's routines are tried before they are relied on.
 */
export function newGlyph(file: SourceFile, offset: number, analysis: Analysis, analyseWith: (changed: SourceFile) => Analysis): AddedGlyph {
  const { run, timeline, model, settings, sources } = analysis;
  const context: RuleContext | undefined = run && timeline && { run, timeline, model, glassKnown: true, calls: settings.calls };
  const found = findGlyphs(file, analysis);
  const isTall = timeline?.chip.registers.tallFont ?? false;
  let taken = context ? takenSlots(context) : 0;
  for (const { slot } of found.glyphs) if (slot !== undefined) taken |= 1 << (isTall ? slot * 2 : slot);
  let number = 1;
  while ([file, ...sources].some(({ text }) => text.includes(`glyph${number}`))) number++;
  const name = `glyph${number}`;
  const works = (edits: readonly TextEdit[]): boolean => {
    const changed = { ...file, text: callWith({ file, start: 0, end: file.text.length }, edits.toSorted((a, b) => a.span.start - b.span.start)) };
    const after = analyseWith(changed);
    const load = findGlyphs(changed, after).loads.find(({ glyph }) => glyph?.id === name);
    if (!load?.glyph || !after.timeline) return false;
    // The real chip shows whether a byte was lost on the way.
    const { cgram } = after.timeline.chip;
    const hasArrived = load.glyph.rows.every(({ value }, row) => cgram[load.first.address + row] === value);
    return hasArrived && after.timeline.rows.join() === timeline?.rows.join() && after.diagnostics.length <= analysis.diagnostics.length;
  };
  const site: Site = { file, sources, offset, name, context, found, isTall, taken, works };
  return { name, ...(isScript(file) ? addToScript(site) : addToFirmware(site)) };
}
