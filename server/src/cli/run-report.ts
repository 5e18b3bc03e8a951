import type { Analysis } from '../analysis/analyse';
import { uncertainFacts } from './facts';
import type { Invocation } from './invocation';
import { counted } from './text';

/** The fields that `render` and `trace` share. */
export function runAsJson(invocation: Invocation, { model, modelSource, run }: Analysis): object {
  const stop = run?.stopped;
  return {
    model: model.id,
    modelSource: modelSource.kind,
    connection: run?.connection ?? null,
    stopped: stop && { reason: stop.reason, message: stop.message, ...(stop.span && invocation.locate(stop.span)) },
    notes: run?.notes.map(({ span, message }) => ({ ...invocation.locate(span), message })),
  };
}

export function heading({ model, modelSource, run }: Analysis): string {
  const connection = run?.connection;
  const bus = connection ? ` · ${connection.description}${connection.inferred ? ' (inferred)' : ''}` : '';
  return `${model.id} (${modelSource.description})${bus}`;
}

/** Why the run stopped, and what the picture rests on. */
export function footnotes(invocation: Invocation, { model, run, timeline, diagnostics }: Analysis): string[] {
  const lines: string[] = [];
  if (!timeline) lines.push('No display was found. If the code drives one, name its routines under "calls" in lcdlens.json.');
  else if (run && run.stopped.reason !== 'finished') {
    lines.push(run.stopped.span ? `${invocation.place(run.stopped.span)}: ${run.stopped.message}` : run.stopped.message);
  }
  for (const { span, message } of run?.notes ?? []) lines.push(`${invocation.place(span)}: note: ${message}`);
  for (const { name, value } of run?.inputs ?? []) lines.push(`Sample input: ${name} = ${value}`);
  const facts = timeline ? uncertainFacts(model) : [];
  if (facts.length > 0) lines.push(`Not in the datasheet: ${facts.map(({ name, basis }) => `${name} (${basis})`).join(', ')}.`);
  const faults = diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning').length;
  if (faults > 0) lines.push(`"lcdlens check" reports ${counted(faults, 'fault')}.`);
  return lines;
}
