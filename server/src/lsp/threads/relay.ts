type Id = number | string;

/** As much of a message as the relay looks at. */
export interface Envelope {
  readonly jsonrpc: string;
  readonly id?: Id | null;
  readonly method?: string;
  readonly params?: { readonly uri?: string; readonly version?: number; readonly textDocument?: { readonly uri?: string; readonly version?: number } };
  readonly result?: unknown;
}

export interface RelayHost {
  toEditor(message: Envelope): void;
  toServer(message: Envelope): void;
  /** The processor time used so far. Unlike the clock, it does not count a busy machine against the server. */
  cpuMs(): number;
}

/** An editor shows no other extension's hover in full until ours has come. */
const HOVER_PATIENCE_MS = 200;
const HOVER_CHECK_MS = 25;

/** Passes messages between the editor and the server's thread, and stands in for that thread where it would be late. */
export class Relay {
  private readonly versions = new Map<string | undefined, number | undefined>();
  private readonly hovers = new Map<Id, { uri: string | undefined; timer: NodeJS.Timeout }>();
  /** Requests that were answered here, so that the server's own answer must not follow. */
  private readonly answered = new Set<Id>();

  constructor(private readonly host: RelayHost) {}

  fromEditor(message: Envelope): void {
    const { id, method, params } = message;
    const uri = params?.textDocument?.uri;
    this.host.toServer(message);
    if (method === 'textDocument/hover' && id !== undefined && id !== null) this.awaitHover(id, uri);
    if (method === 'textDocument/didClose') this.versions.delete(uri);
    if (method !== 'textDocument/didOpen' && method !== 'textDocument/didChange') return;
    this.versions.set(uri, params?.textDocument?.version);
    // Their positions are in text that is gone.
    for (const [waiting, hover] of this.hovers) if (hover.uri === uri) this.giveUp(waiting);
  }

  fromServer(message: Envelope): void {
    const { id, method, params } = message;
    if (method === undefined && id !== undefined && id !== null) {
      if (this.answered.delete(id)) return;
      this.forget(id);
    }
    // They crossed an edit on their way here. That edit will get diagnostics of its own.
    if (method === 'textDocument/publishDiagnostics' && params?.version !== undefined && params.version !== (this.versions.get(params.uri) ?? params.version)) return;
    this.host.toEditor(message);
  }

  private awaitHover(id: Id, uri: string | undefined): void {
    const deadline = this.host.cpuMs() + HOVER_PATIENCE_MS;
    this.forget(id);
    this.hovers.set(id, { uri, timer: setInterval(() => this.host.cpuMs() >= deadline && this.giveUp(id), HOVER_CHECK_MS) });
  }

  private giveUp(id: Id): void {
    this.forget(id);
    this.answered.add(id);
    this.host.toEditor({ jsonrpc: '2.0', id, result: null });
  }

  private forget(id: Id): void {
    clearInterval(this.hovers.get(id)?.timer);
    this.hovers.delete(id);
  }
}
