import { loadProgram, runProgram } from '../firmware';
import { bindScript } from '../script/bind';
import { directivesOf } from '../script/directives';
import { parseScript } from '../script/parse';
import { runScript } from '../script/run';
import { type DirectiveSettings, readDirectives } from '../settings/directives';
import type { Layer, Settings } from '../settings/layer';
import { mergeLayers } from '../settings/merge';
import type { Files, SourceFile } from '../source/files';
import { inferGlass } from '../timeline/glass';
import type { Run } from '../timeline/run';
import { inferredModel, type ModelChoice, statedModel } from './choose-model';

/** The layers that win over a file's own statements, and those that lose to them. */
export interface OuterLayers {
  readonly above: readonly Layer[];
  readonly below: readonly Layer[];
}

/** A file, run with its settings. */
export interface Outcome {
  readonly run: Run;
  readonly choice: ModelChoice;
  readonly layers: readonly Layer[];
  readonly settings: Settings;
  readonly directives: DirectiveSettings;
  readonly sources: readonly SourceFile[];
}

const USUAL_FOUR_ROWS = '20x4';

export function runScriptFile(file: SourceFile, { above, below }: OuterLayers): Outcome {
  const script = parseScript(file);
  const bindings = bindScript(script);
  const directives = readDirectives(directivesOf(script));
  const statement: Layer = { source: 'file', values: { model: bindings.model?.text }, modelSpan: bindings.model?.span };
  const layers = [...above, statement, ...directives.layers, ...below];
  const settings = mergeLayers(layers);
  const stated = statedModel(layers, settings);
  const run = runScript(script, bindings, stated.model, settings.pace);
  const common = { layers, settings, directives, sources: [file] };

  // A `goto` to row 2 or 3 is no fault while the glass is only assumed: it shows that there are four rows.
  if (stated.source.kind === 'assumed' && run.stopped.reason !== 'limit' && run.problems.length > 0) {
    const taller = inferredModel(USUAL_FOUR_ROWS, settings);
    const tallerRun = runScript(script, bindings, taller.model, settings.pace);
    if (tallerRun.problems.length < run.problems.length) return { ...common, run: tallerRun, choice: taller };
  }
  return { ...common, run, choice: withInference(stated, run, settings) };
}

export function runFirmwareFile(file: SourceFile, { above, below }: OuterLayers, workspace: { files: Files; root: string }): Outcome {
  const outer = mergeLayers([...above, ...below]);
  let program = loadProgram(file, workspace, outer);
  const directives = readDirectives(program.directives);
  const layers = [...above, ...directives.layers, ...below];
  const settings = mergeLayers(layers);
  // Once only: comments that the second load reaches or loses could otherwise undo their own cause.
  if (loadKey(settings) !== loadKey(outer)) program = loadProgram(file, workspace, settings);
  const stated = statedModel(layers, settings);
  const run = runProgram(program, settings, stated.model);
  const sources = [...new Set([program.entry, ...program.sources])];
  return { run, choice: withInference(stated, run, settings), layers, settings, directives, sources };
}

/** The settings that can change which text makes up a program. */
function loadKey({ defines, include, entry, calls, clockHz }: Settings): string {
  return JSON.stringify([defines, include, entry, calls, clockHz]);
}

/** The run stands as it is, since all generic glass has the same controller. */
function withInference(stated: ModelChoice, run: Run, settings: Settings): ModelChoice {
  const id = stated.source.kind === 'assumed' && run.connection ? inferGlass(run) : undefined;
  return id === undefined ? stated : inferredModel(id, settings, run.declaredGlass?.span);
}
