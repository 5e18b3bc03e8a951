import { drawModule } from './draw';
import { DOT_ROWS, dotBox, layoutOf } from './layout';
import { type Still, widthFor } from './still';
import { type SvgElement, element, rounded, svgOf } from './svg';

const PIXELS_PER_DOT = 5;

/** An SVG document that stands alone: no script, style sheet, font file or link. */
export function svgFile(still: Still, width: number = widthFor(still.model, PIXELS_PER_DOT)): string {
  const { model, screen, rows, appearance } = still;
  const picture = drawModule(model, screen, 'module', appearance);
  const { attributes, children } = svgOf(picture);
  const height = rounded((width * picture.bounds.height) / picture.bounds.width);
  return [
    `<svg${printAttributes({ xmlns: 'http://www.w3.org/2000/svg', width, height, ...attributes, role: 'img' })}>`,
    `<title>${escaped(model.id)} display</title>`,
    `<desc>${escaped(rows.map((row) => row.trimEnd()).join('\n'))}</desc>`,
    ...children.filter((child) => child.attributes.d !== '').map((child) => print(child.attributes.class === 'blink' ? blinking(child, screen.blinkMs) : child)),
    ...rowTexts(still),
    '</svg>\n',
  ].join('\n');
}

/** It starts hidden, so a viewer that does not animate shows the character. */
function blinking({ tag, attributes }: SvgElement, blinkMs: number): SvgElement {
  const animation = element('animate', { attributeName: 'visibility', values: 'hidden;visible', dur: `${Math.round(2 * blinkMs)}ms`, repeatCount: 'indefinite' });
  return element(tag, { ...attributes, visibility: 'hidden' }, [animation]);
}

/** Clear letters over the dots, so that the rows can be searched, selected and copied. */
function rowTexts({ model, rows }: Still): string[] {
  const layout = layoutOf(model);
  return rows.map((text, row) => {
    const baseline = dotBox(layout, row, 0, DOT_ROWS - 1, 0);
    const attributes = {
      x: rounded(baseline.x),
      y: rounded(baseline.y),
      textLength: rounded(layout.active.width),
      lengthAdjust: 'spacingAndGlyphs',
      'font-family': 'monospace',
      'font-size': rounded(layout.dotPitch.height * DOT_ROWS),
      'fill-opacity': 0,
      'xml:space': 'preserve',
    };
    return `<text${printAttributes(attributes)}>${escaped(text)}</text>`;
  });
}

function print({ tag, attributes, children }: SvgElement): string {
  const start = `<${tag}${printAttributes(attributes)}`;
  return children.length === 0 ? `${start}/>` : `${start}>${children.map(print).join('')}</${tag}>`;
}

function printAttributes(attributes: SvgElement['attributes']): string {
  return Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`).join('');
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no spelling at all for most control characters, or for half a surrogate pair. */
function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]).replace(/[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}
