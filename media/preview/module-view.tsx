import { type VNode, h } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { drawModule } from '../../server/src/picture/draw';
import type { Box } from '../../server/src/picture/shapes';
import { type SvgElement, svgOf } from '../../server/src/picture/svg';
import { useLook } from './look/use-look';
import type { SectionProps } from './section';

/** Below this many CSS pixels a dot, the board gives its room to the glass. */
const SMALLEST_DOT_PX = 2.6;
/** Above this a small module would fill a wide panel to no purpose. */
const LARGEST_DOT_PX = 8;

interface Props extends SectionProps {
  /** Drawn over the picture, which covers `bounds`. */
  readonly overlay?: (bounds: Box) => VNode;
}

export function ModuleView({ preview, moment, fileName, screen, rows, overlay }: Props): VNode {
  const { model } = preview;
  const { panel, backlight } = useLook({ preview, moment, fileName }).appearance;
  const frame = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(0);
  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const observer = new ResizeObserver(() => setRoom(element.clientWidth));
    observer.observe(element);
    setRoom(element.clientWidth);
    return (): void => observer.disconnect();
  }, []);

  const { outlineMm, dotPitchMm } = model.look.value;
  const framing = (room * dotPitchMm.width) / outlineMm.width < SMALLEST_DOT_PX ? 'glass' : 'module';
  // In playback most frames change only the clock.
  const picture = useMemo(() => drawModule(model, screen, framing, { panel, backlight }), [model, screen, framing, panel, backlight]);
  const drawing = useMemo(() => mount(svgOf(picture)), [picture]);
  const style = {
    maxWidth: `${(picture.bounds.width / dotPitchMm.width) * LARGEST_DOT_PX}px`,
    '--blink-period': `${2 * screen.blinkMs}ms`,
  };
  const label = `${model.id} display. ${rows.map((row, index) => `Row ${index}: ${row.trim() || 'blank'}.`).join(' ')}`;
  return (
    <div ref={frame}>
      <div class="stage" style={style}>
        <div class="module" role="img" aria-label={label}>
          {drawing}
        </div>
        {overlay?.(picture.bounds)}
      </div>
    </div>
  );
}

function mount({ tag, attributes, children }: SvgElement): VNode<object> {
  return h(tag, attributes, ...children.map(mount));
}
