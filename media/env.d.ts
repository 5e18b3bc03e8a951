/** esbuild gathers imported style sheets into one file beside the bundle. */
declare module '*.css';

/** Given by VS Code to a webview; it may be called only once. */
declare function acquireVsCodeApi<Message>(): { postMessage(message: Message): void };
