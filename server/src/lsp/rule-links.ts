import fs from 'node:fs';
import path from 'node:path';
import { URI } from 'vscode-uri';

let links: ReadonlyMap<string, string> | undefined;

/** The rule's entry in the copy of docs/rules.md that is shipped next to dist/. */
export function ruleLink(rule: string): string | undefined {
  return (links ??= readLinks()).get(rule);
}

function readLinks(): Map<string, string> {
  try {
    const file = path.join(__dirname, '..', 'docs', 'rules.md');
    // An editor opens a file at a line, not at a heading's anchor.
    const entries = fs.readFileSync(file, 'utf8').split('\n').flatMap((line, index): [string, string][] => {
      const rule = /^### ([a-z-]+)\s*$/.exec(line)?.[1];
      return rule ? [[rule, URI.file(file).with({ fragment: `L${index + 1}` }).toString()]] : [];
    });
    return new Map(entries);
  } catch {
    // A server that was copied without the manual still reports.
    return new Map();
  }
}
