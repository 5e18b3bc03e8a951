import { type CompletionItem, CompletionItemKind, type CompletionOptions, InsertTextFormat, MarkupKind } from 'vscode-languageserver';
import type { Completion, CompletionKind, CompletionProvider } from '../assist/completion';
import { completeScript } from '../assist/script/complete';
import { completeComment } from '../assist/settings/complete-comment';
import { completeSettingsFile } from '../assist/settings/complete-file';
import { offsetAt } from '../source/lines';
import type { InitializationOptions } from './protocol';
import { type Services, analysisOf } from './services';
import { rangeOf } from './workspace';

/** The first to answer wins. */
const PROVIDERS: readonly CompletionProvider[] = [
  completeComment,
  completeSettingsFile,
  completeScript,
];

const KINDS: Readonly<Record<CompletionKind, CompletionItemKind>> = {
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
  property: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  model: CompletionItemKind.Module,
  constant: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  glyph: CompletionItemKind.Color,
  character: CompletionItemKind.Text,
};

export const COMPLETION_OPTIONS: CompletionOptions = { triggerCharacters: [' ', ':', '=', '"', '{'] };

export function serveCompletion(services: Services, options: InitializationOptions | undefined): void {
  services.connection.onCompletion(async ({ textDocument, position, context }) => {
    const analysis = await analysisOf(services, textDocument.uri);
    if (!analysis?.file) return null;
    const offset = offsetAt(analysis.file, position);
    for (const provide of PROVIDERS) {
      const completions = provide(analysis, offset, context?.triggerCharacter);
      if (completions) return completions.filter(({ inSchema }) => !(inSchema && options?.readsSchema)).map(itemOf);
    }
    return null;
  });
}

function itemOf({ label, kind, span, text = label, snippet, filter, detail, documentation, continues }: Completion, index: number): CompletionItem {
  return {
    label,
    kind: KINDS[kind],
    detail,
    documentation: documentation === undefined ? undefined : { kind: MarkupKind.Markdown, value: documentation },
    sortText: String(index).padStart(4, '0'),
    filterText: filter,
    insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    ...(span ? { textEdit: { range: rangeOf(span), newText: text } } : { insertText: text }),
    command: continues ? { title: 'Suggest', command: 'editor.action.triggerSuggest' } : undefined,
  };
}
