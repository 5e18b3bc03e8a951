import { pathToFileURL } from 'node:url';
import { displayName, version } from '../../../package.json';
import type { Diagnostic } from '../analysis/analyse';
import { type Rule, RULES } from '../rules';
import type { Severity } from '../settings/types';
import type { Span } from '../source/files';
import type { Invocation } from './invocation';

const LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };
const ROOT_ID = '%SRCROOT%';

/** The diagnostics as a SARIF 2.1.0 log, for code scanning. */
export function sarifLog(invocation: Invocation, diagnostics: readonly Diagnostic[]): object {
  const run = {
    tool: { driver: { name: displayName, semanticVersion: version, rules: RULES.map(descriptorOf) } },
    originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(invocation.root).href.replace(/\/?$/, '/') } },
    columnKind: 'utf16CodeUnits',
    results: diagnostics.map((diagnostic) => resultOf(invocation, diagnostic)),
  };
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
}

function descriptorOf({ id, severity, docs: { symptom, cause, fix } }: Rule): object {
  return {
    id,
    shortDescription: { text: symptom },
    fullDescription: { text: cause },
    help: { text: `${cause} ${fix}`, markdown: `**Symptom.** ${symptom}\n\n**Cause.** ${cause}\n\n**Fix.** ${fix}` },
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

function resultOf(invocation: Invocation, { rule, severity, message, span, related }: Diagnostic): object {
  return {
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ id }) => id === rule),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(invocation, span)],
    relatedLocations: related.map((other, id) => ({ id, ...locationOf(invocation, other.span), message: messageOf(other.message) })),
  };
}

/** A message may quote the user's text, and SARIF would read `[a](b)` there as a link. */
function messageOf(text: string): object {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](') };
}

function locationOf(invocation: Invocation, span: Span): object {
  const { file, line, column } = invocation.locate(span);
  const end = invocation.locate({ file: span.file, start: span.end });
  // On Windows, a file on another drive has no relative path.
  const artifactLocation = /^[a-z]:\//i.test(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT_ID };
  return { physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column, endLine: end.line, endColumn: end.column } } };
}
