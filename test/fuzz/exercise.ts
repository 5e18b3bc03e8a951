import { hoverAt } from '../../server/src/assist/hover';
import { inlayHintsOf } from '../../server/src/assist/inlay-hints';
import { findGlyphs } from '../../server/src/glyphs/find';
import { formatScript } from '../../server/src/script/format';
import type { Span } from '../../server/src/source/files';
import { analyseFiles } from '../support/analyse';
import type { Input } from './inputs';

const HOVERS = 3;

/** Does to an input what an editor would. Returns the first fault of our own, if there is one. */
export function faultIn({ name, text }: Input): string | undefined {
  try {
    const analysis = analyseFiles({ [name]: text });
    const { file, kind, diagnostics } = analysis;
    if (!file) return 'The file was not read.';
    const spans: Span[] = diagnostics.flatMap(({ span, related, fixes }) => [span, ...[...related, ...fixes.flatMap(({ edits }) => edits)].map((part) => part.span)]);
    for (let count = 1; count <= HOVERS; count++) {
      const hover = hoverAt(analysis, Math.floor((text.length * count) / (HOVERS + 1)));
      if (hover) spans.push(hover.span);
    }
    inlayHintsOf(analysis);
    findGlyphs(file, analysis);
    const edits = kind === 'script' ? formatScript(file, { tabSize: 2, insertSpaces: true }) : [];
    const stray = [...spans, ...edits.map(({ span }) => span)].find(({ file: own, start, end }) => !(0 <= start && start <= end && end <= own.text.length));
    return stray && `The span from ${stray.start} to ${stray.end} is not in ${stray.file.path}.`;
  } catch (error) {
    return error instanceof Error ? (error.stack ?? error.message) : String(error);
  }
}
