import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { pngFile } from '../../../server/src/picture/png-file';
import type { Still } from '../../../server/src/picture/still';
import { svgFile } from '../../../server/src/picture/svg-file';
import { boxed } from '../../../server/src/picture/text-file';
import { Icon } from '../icon';
import type { PictureFormat } from '../messages';
import type { SectionProps } from '../section';
import { Menu, type MenuItem } from './menu';
import { useLook } from './use-look';

const FORMATS: readonly (readonly [PictureFormat, name: string])[] = [['png', 'PNG'], ['svg', 'SVG'], ['txt', 'Text']];
const REPORT_MS = 4000;

/** Copies or saves the moment and the look that are shown. */
export function PictureAction(props: SectionProps): VNode {
  const { preview, screen, rows, post } = props;
  const still: Still = { model: preview.model, screen, rows, appearance: useLook(props).appearance };
  // An object, so that the same words twice restart the timer.
  const [report, setReport] = useState<{ readonly text: string }>();
  useEffect(() => {
    const timer = report && setTimeout(() => setReport(undefined), REPORT_MS);
    return (): void => clearTimeout(timer);
  }, [report]);

  const copy = async (format: PictureFormat): Promise<void> => {
    // The editor's own clipboard takes only text, so an image goes through the browser's.
    if (format === 'png') await navigator.clipboard.write([new ClipboardItem({ 'image/png': new Blob([new Uint8Array(pngFile(still))], { type: 'image/png' }) })]);
    else post({ type: 'copyText', text: textOf(still, format) });
  };
  const save = (format: PictureFormat): void => {
    post({ type: 'savePicture', format, bytes: format === 'png' ? pngFile(still) : new TextEncoder().encode(textOf(still, format)) });
  };
  const items = [
    ...FORMATS.map(([format, name]): MenuItem => ({
      label: `Copy as ${name}`,
      run: () => void copy(format).then(() => setReport({ text: 'Copied' }), () => setReport({ text: 'The clipboard refused the image. Save it instead.' })),
    })),
    ...FORMATS.map(([format, name], index): MenuItem => ({ label: `Save as ${name}…`, startsGroup: index === 0, run: () => save(format) })),
  ];
  return (
    <Menu label="Copy or save a picture" items={items} report={report?.text ?? ''}>
      <Icon icon="camera" />
    </Menu>
  );
}

function textOf(still: Still, format: 'svg' | 'txt'): string {
  return format === 'svg' ? svgFile(still) : `${boxed(still.rows, still.model.columns).join('\n')}\n`;
}
