import { commands, window } from 'vscode';
import { CloseAction, type CloseHandlerResult, ErrorAction, type ErrorHandler, type ErrorHandlerResult, type LanguageClient } from 'vscode-languageclient/node';
import { RESTART_SERVER } from './commands';

const MOST_DEATHS = 5;
const WITHIN_MINUTES = 3;
const PAUSE_MS = 200;

/** Starts a dead server again without a word, unless it keeps dying. */
export class Recovery implements ErrorHandler {
  private deaths: number[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly client: () => LanguageClient) {}

  /** A broken pipe is followed by `closed`, which decides. */
  error(): ErrorHandlerResult {
    return { action: ErrorAction.Continue, handled: true };
  }

  closed(): CloseHandlerResult {
    const now = Date.now();
    this.deaths = [...this.deaths.filter((time) => now - time < WITHIN_MINUTES * 60_000), now];
    if (this.deaths.length < MOST_DEATHS) this.timer = setTimeout(() => this.start(), PAUSE_MS);
    else void this.offerRestart();
    // The client's own restart begins at once, and is undone by the failure of a start that was under way.
    return { action: CloseAction.DoNotRestart, handled: true };
  }

  forget(): void {
    clearTimeout(this.timer);
    this.deaths = [];
  }

  private start(): void {
    // The client logs a failure, and `closed` is called again.
    this.client().start().catch(() => undefined);
  }

  private async offerRestart(): Promise<void> {
    const message = `LCD Lens has stopped: its server died ${MOST_DEATHS} times in ${WITHIN_MINUTES} minutes. An open file may be the cause; close it, then run "LCD Lens: Restart Server".`;
    const choice = await window.showErrorMessage(message, 'Restart Server', 'Show Log');
    if (choice === 'Restart Server') await commands.executeCommand(RESTART_SERVER);
    else if (choice === 'Show Log') this.client().outputChannel.show();
  }
}
