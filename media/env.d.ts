/** esbuild gathers imported style sheets into one file beside the bundle. */
declare module '*.css';

/** Given by VS Code to a webview; it may be called only once. */
declare function acquireVsCodeApi<Message, State = unknown>(): {
  postMessage(message: Message): void;
  getState(): State | undefined;
  setState(state: State): void;
};
