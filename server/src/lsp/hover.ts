import { MarkupKind } from 'vscode-languageserver';
import { hoverAt } from '../assist/hover';
import { offsetAt } from '../source/lines';
import type { GlyphHovers } from './glyphs';
import { type Services, analysisOf } from './services';
import { rangeOf } from './workspace';

export function serveHover(services: Services, glyphHovers: GlyphHovers): void {
  services.connection.onHover(async ({ textDocument, position }) => {
    const onGlyph = await glyphHovers(textDocument.uri, position);
    const analysis = onGlyph ? undefined : await analysisOf(services, textDocument.uri);
    const hover = onGlyph ?? (analysis?.file && hoverAt(analysis, offsetAt(analysis.file, position)));
    return hover ? { range: rangeOf(hover.span), contents: { kind: MarkupKind.Markdown, value: hover.markdown } } : null;
  });
}
