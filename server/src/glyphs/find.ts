import type { Analysis } from '../analysis/types';
import { LimitError } from '../firmware/limits';
import { summarise } from '../firmware/program/summary';
import type { SourceFile } from '../source/files';
import { Memo } from '../source/memo';
import { extensionOf } from '../source/paths';
import { arraysIn, type CArray } from './c-arrays';
import { shapeOf } from './c-shapes';
import { isWidePicture, loadedNames, plainlyGlyphs } from './c-signs';
import { Constants } from './c-values';
import type { Glyph } from './glyph';
import { scriptGlyphs } from './in-script';
import { type Load, loadsOf } from './loads';

export interface FileGlyphs {
  readonly glyphs: readonly Glyph[];
  readonly loads: readonly Load[];
}

/** The program that a file is part of. */
export type Program = Pick<Analysis, 'sources' | 'timeline'>;

const arrayCache = new Memo<SourceFile, readonly CArray[]>();

export const isScript = ({ path }: SourceFile): boolean => extensionOf(path) === '.lcd';

/** False for most files, at the cost of one look at each token. Then there is no need for a run. */
export function mayHaveGlyphs(file: SourceFile): boolean {
  return isScript(file) ? /glyph/i.test(file.text) : arraysOf(file).length > 0;
}

/** `kept` has the keys of declarations that count as glyphs whatever they hold, so that none vanishes under the pen. */
export function findGlyphs(file: SourceFile, program?: Program, kept: ReadonlySet<string> = new Set()): FileGlyphs {
  if (!mayHaveGlyphs(file)) return { glyphs: [], loads: [] };
  if (!isScript(file)) return inFirmware(file, program, kept);
  const glyphs = scriptGlyphs(file);
  const loads = program?.timeline ? loadsOf(program.timeline, glyphs, true) : [];
  return { glyphs: withSlots(glyphs, loads, new Map()), loads };
}

function inFirmware(file: SourceFile, program: Program | undefined, kept: ReadonlySet<string>): FileGlyphs {
  const sources = [...new Set([file, ...(program?.sources ?? [])])];
  const timeline = program?.timeline;
  const constants = new Constants(sources);
  const isTallFont = timeline?.chip.registers.tallFont ?? false;
  const shaped = arraysOf(file).map((array) => ({ array, glyphs: shapeOf(array, constants, isTallFont) })).filter(({ glyphs }) => glyphs.length > 0);
  if (shaped.length === 0) return { glyphs: [], loads: [] };

  const loads = timeline ? loadsOf(timeline, shaped.flatMap(({ glyphs }) => glyphs), false) : [];
  const reached = new Set(loads.map(({ glyph }) => glyph?.declaration));
  const loaded = new Map(sources.toReversed().flatMap((source) => [...loadedNames(source)]));
  const hasDisplay = timeline !== undefined || summarise(file).display === 'named';
  const surroundings = { hasDisplay, hasWidePictures: shaped.some(({ glyphs }) => glyphs.some(isWidePicture)) };
  const found = shaped.filter(
    ({ array, glyphs }) => reached.has(array) || kept.has(array.key) || loaded.has(array.name) || plainlyGlyphs(array, glyphs, surroundings),
  );
  return { glyphs: withSlots(found.flatMap(({ glyphs }) => glyphs), loads, loaded), loads };
}

function withSlots(glyphs: readonly Glyph[], loads: readonly Load[], stated: ReadonlyMap<string, number | undefined>): Glyph[] {
  const slots = new Map(loads.map(({ glyph, slot }) => [glyph, slot]));
  return glyphs.map((glyph) => ({ ...glyph, slot: slots.get(glyph) ?? stated.get(glyph.name) }));
}

function arraysOf(file: SourceFile): readonly CArray[] {
  let arrays = arrayCache.get(file);
  try {
    arrays ??= arraysIn(file);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    arrays = [];
  }
  arrayCache.set(file, arrays);
  return arrays;
}
