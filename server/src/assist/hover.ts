import type { Analysis } from '../analysis/types';
import type { Span } from '../source/files';
import { POLL, describeSent } from './bytes/describe';
import { type Sending, sendingsOf } from './bytes/sendings';
import { tiesOf } from './bytes/ties';
import { modelCard } from './model-card';
import { modelAt } from './settings/model-at';

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

/** Undefined wherever neither a model nor a byte is meant, which leaves the place to the language's own tools. */
export function hoverAt(analysis: Analysis, offset: number): Hover | undefined {
  const named = modelAt(analysis, offset);
  if (named) return { span: named.span, markdown: modelCard(named.model) };

  const isHere = (span: Span | undefined): span is Span => span !== undefined && span.file === analysis.file && span.start <= offset && offset < span.end;
  for (const { span, name, bytes, detour } of tiesOf(analysis)) {
    const here = [span, name].find(isHere);
    if (here) return { span: here, markdown: describeSent(analysis, [bytes], detour) };
  }
  const around = sendingsOf(analysis).filter(({ span }) => isHere(span));
  const innermost = around.sort((a, b) => b.span.start - a.span.start || a.span.end - b.span.end).at(0);
  return innermost && sendingHover(analysis, innermost, isHere);
}

function sendingHover(analysis: Analysis, { span, executions, detour }: Sending, isHere: (span: Span) => boolean): Hover | undefined {
  const { name, argumentSpans } = executions[0].call.site;
  const index = argumentSpans.findIndex(isHere);
  const argument = index < 0 ? undefined : argumentSpans[index];
  // The body of a lambda is no part of the call that takes it.
  if (argument && /^\[[^]*\}$/.test(span.file.text.slice(argument.start, argument.end))) return undefined;
  const runs = executions.map(({ bytes }) => bytes).filter(({ length }) => length > 0);
  if (runs.length === 0) return { span, markdown: POLL };
  const isByteList = analysis.kind === 'script' && name === 'data' && runs.every(({ length }) => length === argumentSpans.length);
  if (argument && isByteList) return { span: argument, markdown: describeSent(analysis, runs.map((run) => [run[index]]), detour) };
  return { span, markdown: describeSent(analysis, runs, detour) };
}
