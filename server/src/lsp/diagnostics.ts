import { DiagnosticSeverity, type Diagnostic as LspDiagnostic, type PublishDiagnosticsParams } from 'vscode-languageserver';
import type { Diagnostic } from '../analysis/types';
import type { Severity } from '../settings/types';
import { ruleLink } from './rule-links';
import { type Workspace, rangeOf } from './workspace';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/**
 * The protocol has one list of diagnostics for each file, but several open documents (the owners) may find
 * faults in one driver or lcdlens.json. This keeps each owner's share and publishes the union.
 */
export class DiagnosticPublisher {
  /** By owner's path, then by the URI where they stand. */
  private readonly shares = new Map<string, ReadonlyMap<string, readonly LspDiagnostic[]>>();
  private readonly unsent = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly isPending: (owner: string) => boolean,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  set(owner: string, diagnostics: readonly Diagnostic[]): void {
    // The owner is answered even when it is clean, so that every version gets its verdict.
    const share = new Map<string, LspDiagnostic[]>([[this.workspace.uriOf(owner), []]]);
    for (const diagnostic of diagnostics) {
      const uri = this.workspace.uriOf(diagnostic.span.file.path);
      const list = share.get(uri) ?? [];
      list.push(this.convert(diagnostic));
      share.set(uri, list);
    }
    this.markUnsent(owner);
    this.shares.set(owner, share);
    this.markUnsent(owner);
    this.flush();
  }

  remove(owner: string): void {
    this.markUnsent(owner);
    this.shares.delete(owner);
    this.flush();
  }

  private markUnsent(owner: string): void {
    for (const uri of this.shares.get(owner)?.keys() ?? []) this.unsent.add(uri);
  }

  private flush(): void {
    for (const uri of this.unsent) {
      const owners = [...this.shares].filter(([, share]) => share.has(uri));
      // An outdated share would put old positions on new text. Its owner's result will come here again.
      if (owners.some(([owner]) => this.isPending(owner))) continue;
      const all = owners.flatMap(([, share]) => share.get(uri) ?? []);
      const distinct = new Map(all.map((found) => [JSON.stringify([found.range, found.code, found.message]), found]));
      const path = this.workspace.pathOf(uri);
      const version = path === undefined ? undefined : this.workspace.documentAt(path)?.version;
      this.unsent.delete(uri);
      this.send({ uri, version, diagnostics: [...distinct.values()] });
    }
  }

  private convert({ span, rule, severity, message, related }: Diagnostic): LspDiagnostic {
    const href = ruleLink(rule);
    return {
      range: rangeOf(span),
      severity: SEVERITIES[severity],
      code: rule,
      codeDescription: href === undefined ? undefined : { href },
      source: 'LCD Lens',
      message,
      relatedInformation: related.map((other) => ({
        location: { uri: this.workspace.uriOf(other.span.file.path), range: rangeOf(other.span) },
        message: other.message,
      })),
    };
  }
}
