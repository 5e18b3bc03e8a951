import type { DisplayPreview, Preview } from '../../../server/src/lsp/protocol';

/** Stands in for a run of half-typed code, which would make the screen jump about with every key. */
export class LastGood {
  private kept: { readonly uri: string; readonly preview: DisplayPreview } | undefined;

  /** `held` is set if the preview returned is an older one. Its counts of faults are the present ones. */
  choose(uri: string, preview: Preview): { preview: Preview; held: boolean } {
    const { halfTyped } = preview;
    if (halfTyped && this.kept?.uri === uri) {
      const { errors, warnings } = preview.kind === 'display' ? preview : this.kept.preview;
      return { preview: { ...this.kept.preview, halfTyped, errors, warnings }, held: true };
    }
    this.kept = preview.kind === 'display' && !halfTyped ? { uri, preview } : undefined;
    return { preview, held: false };
  }

  forget(): void {
    this.kept = undefined;
  }
}
