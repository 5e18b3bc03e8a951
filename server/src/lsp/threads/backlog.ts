/** The messages after which an analysis in progress may be of no use. */
const EDITS: ReadonlySet<string | undefined> = new Set(['textDocument/didChange', 'textDocument/didClose']);

/** Counts the edits that have reached the process but not yet the documents. Both threads see it at once, even a busy one. */
export class Backlog {
  private readonly count: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) {
    this.count = new Int32Array(memory);
  }

  get hasEdits(): boolean {
    return Atomics.load(this.count, 0) > 0;
  }

  arrived(method: string | undefined): void {
    if (EDITS.has(method)) Atomics.add(this.count, 0, 1);
  }

  handled(method: string | undefined): void {
    if (EDITS.has(method)) Atomics.sub(this.count, 0, 1);
  }
}
