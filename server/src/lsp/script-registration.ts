import { type ClientCapabilities, type Connection, type InitializeParams, RegistrationRequest, type ServerCapabilities } from 'vscode-languageserver';
import type { InitializationOptions } from './protocol';

/** Each is a request `textDocument/NAME`, and the editor's capability of the same name. */
const FEATURES = [
  { name: 'signatureHelp', provider: 'signatureHelpProvider', options: { triggerCharacters: ['(', ',', ' '] } },
  { name: 'documentSymbol', provider: 'documentSymbolProvider', options: {} },
  { name: 'foldingRange', provider: 'foldingRangeProvider', options: {} },
  { name: 'definition', provider: 'definitionProvider', options: {} },
  { name: 'references', provider: 'referencesProvider', options: {} },
  { name: 'documentHighlight', provider: 'documentHighlightProvider', options: {} },
  { name: 'rename', provider: 'renameProvider', options: { prepareProvider: true } },
  { name: 'formatting', provider: 'documentFormattingProvider', options: {} },
  { name: 'rangeFormatting', provider: 'documentRangeFormattingProvider', options: {} },
] as const;

/** A fixed capability would hold for C and C++ too, and compete with their own servers. A registration names its language. */
export async function registerScriptFeatures(connection: Connection, { textDocument }: ClientCapabilities): Promise<void> {
  const registrations = FEATURES.filter(({ name }) => textDocument?.[name]?.dynamicRegistration).map(({ name, options }) => ({
    id: `lcd-${name}`,
    method: `textDocument/${name}`,
    registerOptions: { documentSelector: [{ language: 'lcd' }], ...options },
  }));
  try {
    if (registrations.length > 0) await connection.sendRequest(RegistrationRequest.type, { registrations });
  } catch (error) {
    connection.console.warn(`The editor refused the features for scripts: ${String(error)}`);
  }
}

/** For an editor that takes no registrations, if it says that this server gets nothing but scripts. */
export function fixedScriptCapabilities(params: InitializeParams): ServerCapabilities {
  if ((params.initializationOptions as InitializationOptions | null | undefined)?.scriptsOnly !== true) return {};
  const fixed = FEATURES.filter(({ name }) => !params.capabilities.textDocument?.[name]?.dynamicRegistration);
  return Object.fromEntries(fixed.map(({ provider, options }) => [provider, options]));
}
