import fs from 'node:fs';
import nodePath from 'node:path';
import { InvalidArgumentError } from 'commander';
import type { Analysis } from '../analysis/analyse';
import { PANELS, type Panel } from '../models/types';
import { canBeLit, lookOf } from '../picture/appearance';
import { type Still, WIDTHS } from '../picture/still';
import { svgFile } from '../picture/svg-file';
import { backlightSteps, isBacklitAt } from '../timeline/backlight';
import { screenOf } from '../timeline/screen';
import { type Host, Invocation, type Options, UsageError } from './invocation';
import { render } from './render';
import { footnotes } from './run-report';

export const RENDER_FORMATS = ['text', 'json', 'svg', 'png'] as const;

export interface RenderOptions extends Omit<Options, 'format'> {
  readonly format?: (typeof RENDER_FORMATS)[number];
  readonly output?: string;
  readonly width?: number;
  readonly panel?: Panel;
  readonly backlight?: 'on' | 'off';
}

/** `render` in any of its formats, to standard output or a file. */
export async function renderTo(host: Host, options: RenderOptions, file: string): Promise<void> {
  const { output } = options;
  const path = output === undefined || output === '-' ? undefined : nodePath.resolve(host.folder, output);
  if (path === nodePath.resolve(host.folder, file)) throw new UsageError(`--output would overwrite ${file}.`);
  const format = options.format ?? RENDER_FORMATS.find((name) => output?.toLowerCase().endsWith(`.${name}`)) ?? 'text';
  const write = (content: string | Uint8Array): void => {
    if (path !== undefined) save(path, content);
    else if (typeof content === 'string') host.out(content);
    else host.outBytes?.(content);
  };

  if (format === 'text' || format === 'json') {
    const stray = (['width', 'panel', 'backlight'] as const).find((name) => options[name] !== undefined);
    if (stray) throw new UsageError(`--${stray} is for pictures; add --format svg or --format png.`);
    return render(new Invocation({ ...host, out: write }, { ...options, format }), file);
  }
  if (options.frames) throw new UsageError('A picture shows the last screen only; --frames is for text.');
  if (format === 'png' && path === undefined && !host.outBytes) throw new UsageError('A PNG cannot be shown in a terminal. Add --output FILE, or redirect the output.');

  const invocation = new Invocation(host, { ...options, format: 'text' });
  const analysis = invocation.analyseProgram(file);
  const still = lastStill(invocation, analysis, options);
  // The encoder is loaded on demand, so that the other commands do not pay for it.
  write(format === 'svg' ? svgFile(still, options.width) : (await import('../picture/png-file')).pngFile(still, options.width));
  for (const remark of remarks(still, options)) host.err(`note: ${remark}\n`);
}

function lastStill(invocation: Invocation, analysis: Analysis, { panel, backlight }: RenderOptions): Still {
  const { model, run, timeline } = analysis;
  if (!run || !timeline) throw new UsageError(footnotes(invocation, analysis).join('\n'));
  const isLit = backlight ? backlight === 'on' : isBacklitAt(backlightSteps(run, timeline), Infinity);
  return { model, screen: screenOf(timeline.chip, model), rows: timeline.rows, appearance: { panel, backlight: isLit } };
}

/** Why the picture may not be the one that was expected. */
function remarks({ model, screen, appearance }: Still, { panel, backlight }: RenderOptions): string[] {
  const look = lookOf(model, appearance);
  return [
    !screen.displayOn && 'The display is off.',
    panel && panel !== look.panel && `${model.id} has ${look.panel} glass; --panel is for generic glass.`,
    backlight === 'on' && !canBeLit(look) && `${model.id} is reflective, so no backlight shows through it.`,
    !backlight && !appearance.backlight && canBeLit(look) && 'The program leaves the backlight off; --backlight on overrides that.',
  ].filter((remark) => typeof remark === 'string');
}

function save(path: string, content: string | Uint8Array): void {
  try {
    fs.writeFileSync(path, content);
  } catch (error) {
    throw new UsageError(`cannot write the output: ${(error as Error).message}.`);
  }
}

export function parseWidth(text: string): number {
  const width = /^\d+$/.test(text) ? Number(text) : NaN;
  if (width >= WIDTHS.least && width <= WIDTHS.most) return width;
  throw new InvalidArgumentError(`It must be a whole number from ${WIDTHS.least} to ${WIDTHS.most}.`);
}

export function parsePanel(text: string): Panel {
  const name = text.toLowerCase().replace(/^green$/, 'yellow-green').replace(/^gray$/, 'grey');
  const panel = PANELS.find((known) => known === name);
  if (!panel) throw new InvalidArgumentError('It must be green, blue or grey.');
  return panel;
}
