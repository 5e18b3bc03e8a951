import type { Connection } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { SETTINGS_SECTION } from './protocol';

type Values = Readonly<Record<string, unknown>>;

/** The editor's `lcdLens.*` settings, which may differ from one workspace folder to the next. */
export class EditorSettings {
  private readonly byRoot = new Map<string, Promise<Values>>();
  private pushed: Values = {};

  constructor(
    private readonly connection: Connection,
    private readonly canAsk: boolean,
  ) {}

  async forRoot(root: string): Promise<Values> {
    const asked = this.byRoot.get(root) ?? this.ask(root);
    this.byRoot.set(root, asked);
    const values = await asked;
    // News of a change may have overtaken the answer.
    return this.byRoot.get(root) === asked ? values : this.forRoot(root);
  }

  /** An editor that cannot be asked sends all its settings with the news of a change. */
  changed(settings: unknown): void {
    this.pushed = asValues(asValues(settings)[SETTINGS_SECTION]);
    this.byRoot.clear();
  }

  private async ask(root: string): Promise<Values> {
    if (!this.canAsk) return this.pushed;
    try {
      return asValues(await this.connection.workspace.getConfiguration({ scopeUri: URI.file(root).toString(), section: SETTINGS_SECTION }));
    } catch (error) {
      this.connection.console.warn(`The editor did not give its settings: ${String(error)}`);
      return this.pushed;
    }
  }
}

function asValues(value: unknown): Values {
  return typeof value === 'object' && value !== null ? (value as Values) : {};
}
