import fs from 'node:fs';
import { type Diagnostic, kindOf } from '../analysis/analyse';
import { diagnosticOf, sortDiagnostics } from '../analysis/diagnostics';
import type { Severity } from '../settings/types';
import { extensionOf, joinPath } from '../source/paths';
import type { Invocation } from './invocation';
import { sarifLog } from './sarif';
import { counted } from './text';

const SEVERITY_NOUNS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'info message', hint: 'hint' };

/** Returns the exit status. */
export function check(invocation: Invocation, args: readonly string[]): number {
  const paths = args.flatMap((argument) => {
    const path = invocation.resolve(argument);
    return isFolder(path) ? filesUnder(invocation, path) : path;
  });
  const covered = new Set<string>();
  const found: (readonly Diagnostic[])[] = [];
  let displays = 0;
  // Headers last: by then most are known as part of a program.
  for (const path of paths.toSorted((a, b) => Number(isHeader(a)) - Number(isHeader(b)))) {
    if (covered.has(path)) continue;
    covered.add(path);
    const opened = invocation.files.open(path);
    if ('reason' in opened && opened.reason === 'too-large') {
      const span = { file: { path, text: '', encoding: 'utf-8' }, start: 0, end: 0 } as const;
      found.push([diagnosticOf({ rule: 'limit', span, message: `This is not read: ${opened.message}.` })]);
      continue;
    }
    const analysis = invocation.analyse(path);
    for (const source of analysis.sources) covered.add(source.path);
    found.push(analysis.diagnostics);
    if (analysis.timeline) displays++;
  }

  const diagnostics = sortDiagnostics(found.flat());
  invocation.print({
    json: () => ({ diagnostics: diagnostics.map((diagnostic) => asJson(invocation, diagnostic)) }),
    sarif: () => sarifLog(invocation, diagnostics),
    text: () => [...diagnostics.flatMap((diagnostic) => asLines(invocation, diagnostic)), summary(diagnostics, covered.size, displays)],
  });
  return Number(diagnostics.some(({ severity }) => severity === 'error'));
}

function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    // Reading it will name the cause.
    return false;
  }
}

function isHeader(path: string): boolean {
  return extensionOf(path).startsWith('.h');
}

function filesUnder(invocation: Invocation, folder: string): string[] {
  return invocation.files.list(folder).flatMap(({ name, isFolder }) => {
    const path = joinPath(folder, name);
    if (name.startsWith('.') || name === 'node_modules') return [];
    if (isFolder) return filesUnder(invocation, path);
    return kindOf(path) === 'other' ? [] : path;
  });
}

function asJson(invocation: Invocation, { span, severity, rule, message, related }: Diagnostic): object {
  const end = invocation.locate({ file: span.file, start: span.end });
  return {
    ...invocation.locate(span),
    endLine: end.line,
    endColumn: end.column,
    severity,
    rule,
    message,
    related: related.map((other) => ({ ...invocation.locate(other.span), message: other.message })),
  };
}

export function asLines(invocation: Invocation, { span, severity, rule, message, related }: Diagnostic): string[] {
  return [
    `${invocation.place(span)}: ${severity}: ${message} [${rule}]`,
    ...related.map((other) => `  ${invocation.place(other.span)}: note: ${other.message}`),
  ];
}

function summary(diagnostics: readonly Diagnostic[], files: number, displays: number): string {
  const where = `in ${counted(files, 'file')}`;
  const counts = Object.entries(SEVERITY_NOUNS).flatMap(([severity, noun]) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? counted(count, noun) : [];
  });
  if (counts.length > 0) return `${counts.join(', ')} ${where}.`;
  return displays > 0 ? `No faults ${where}.` : `No faults, and no display found, ${where}.`;
}
