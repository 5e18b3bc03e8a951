import { type Diagnostic, DiagnosticSeverity, type Disposable, type Uri, languages } from 'vscode';

type Publish = (uri: Uri, diagnostics: Diagnostic[]) => void;

interface Listing {
  readonly all: readonly Diagnostic[];
  readonly publish: Publish;
  shown?: readonly Diagnostic[];
}

/** VS Code checks the JSON of an open lcdlens.json itself. A fault that it lists is left out of ours for that long. */
export class SettingsFaults implements Disposable {
  private readonly listings = new Map<string, Listing>();
  private readonly subscription = languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => this.update(uri)));

  handle(uri: Uri, diagnostics: Diagnostic[], publish: Publish): void {
    if (!uri.path.endsWith('/lcdlens.json')) return publish(uri, diagnostics);
    this.listings.set(uri.toString(), { all: diagnostics, publish });
    this.update(uri);
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private update(uri: Uri): void {
    const listing = this.listings.get(uri.toString());
    if (!listing) return;
    const theirs = languages.getDiagnostics(uri).filter(({ source }) => source !== 'LCD Lens' && (source?.startsWith('json') ?? true));
    const kept = listing.all.filter((ours) => !theirs.some((other) => isSameFault(ours, other)));
    // Publishing is itself a change of diagnostics, and leads back here.
    if (listing.shown?.length === kept.length && listing.shown.every((each, index) => each === kept[index])) return;
    listing.shown = kept;
    listing.publish(uri, kept);
  }
}

/** A missing brace is reported at the end of the file by the server, and on the last token by VS Code. */
function isSameFault(ours: Diagnostic, theirs: Diagnostic): boolean {
  return ours.range.intersection(theirs.range) !== undefined || (ours.range.isEmpty && theirs.severity === DiagnosticSeverity.Error);
}
