import * as lsp from 'vscode-languageserver';
import { kindOf } from '../analysis/analyse';
import { foldsOf } from '../assist/script/folding';
import { nameAt } from '../assist/script/names';
import { type OutlineEntry, outlineOf } from '../assist/script/outline';
import { prepareRename, type Refusal, rename } from '../assist/script/rename';
import { type Signature, signatureAt } from '../assist/script/signature';
import { formatScript } from '../script/format';
import type { SourceFile, TextEdit } from '../source/files';
import { offsetAt } from '../source/lines';
import type { Services } from './services';
import { rangeOf } from './workspace';

const SYMBOL_KINDS: Readonly<Record<OutlineEntry['kind'], lsp.SymbolKind>> = {
  model: lsp.SymbolKind.Module,
  constant: lsp.SymbolKind.Constant,
  procedure: lsp.SymbolKind.Function,
  glyph: lsp.SymbolKind.Object,
};

/** The requests that only scripts answer. They need the text alone, so none waits for a run. */
export function serveScripts({ connection, workspace }: Services): void {
  const inScript =
    <P extends { textDocument: lsp.TextDocumentIdentifier }, R>(answer: (file: SourceFile, params: P) => R | undefined) =>
    (params: P): R | null => {
      const path = workspace.pathOf(params.textDocument.uri);
      const file = path !== undefined && kindOf(path) === 'script' ? workspace.files.read(path) : undefined;
      return (file && answer(file, params)) ?? null;
    };

  connection.onSignatureHelp(inScript((file, { position }: lsp.SignatureHelpParams) => helpOf(signatureAt(file, offsetAt(file, position)))));
  connection.onDocumentSymbol(inScript((file) => outlineOf(file).map(symbolOf)));
  connection.onFoldingRanges(
    inScript((file) =>
      foldsOf(file).map(({ kind, first, last }) => ({ startLine: first, endLine: last, kind: kind === 'comment' ? lsp.FoldingRangeKind.Comment : undefined })),
    ),
  );

  connection.onDefinition(
    inScript((file, { textDocument: { uri }, position }: lsp.DefinitionParams) => {
      const found = nameAt(file, offsetAt(file, position));
      return found && { uri, range: rangeOf(found.declaration.name.span) };
    }),
  );
  connection.onReferences(
    inScript((file, { textDocument: { uri }, position, context }: lsp.ReferenceParams) => {
      const found = nameAt(file, offsetAt(file, position))?.declaration;
      return found && [...(context.includeDeclaration ? [found.name] : []), ...found.uses].map(({ span }) => ({ uri, range: rangeOf(span) }));
    }),
  );
  connection.onDocumentHighlight(
    inScript((file, { position }: lsp.DocumentHighlightParams) => {
      const found = nameAt(file, offsetAt(file, position))?.declaration;
      const { Write, Read } = lsp.DocumentHighlightKind;
      return found && [found.name, ...found.uses].map((name) => ({ range: rangeOf(name.span), kind: name === found.name ? Write : Read }));
    }),
  );

  connection.onPrepareRename(
    inScript((file, { position }: lsp.PrepareRenameParams) => {
      const found = prepareRename(file, offsetAt(file, position));
      return 'refusal' in found ? errorOf(found) : rangeOf(found.name.span);
    }),
  );
  connection.onRenameRequest(
    inScript((file, { textDocument: { uri }, position, newName }: lsp.RenameParams) => {
      const edits = rename(file, offsetAt(file, position), newName);
      return 'refusal' in edits ? errorOf(edits) : { changes: { [uri]: edits.map(editOf) } };
    }),
  );

  connection.onDocumentFormatting(inScript((file, { options }: lsp.DocumentFormattingParams) => formatScript(file, options).map(editOf)));
  connection.onDocumentRangeFormatting(
    inScript((file, { options, range }: lsp.DocumentRangeFormattingParams) => {
      const start = offsetAt(file, range.start);
      // A selection of whole lines ends at the start of the next, which is not part of it.
      const last = Math.max(start, offsetAt(file, range.end) - 1);
      return formatScript(file, options).filter(({ span }) => span.end >= start && span.start <= last).map(editOf);
    }),
  );
}

function helpOf(signature: Signature | undefined): lsp.SignatureHelp | undefined {
  if (!signature) return undefined;
  const parameters = signature.parameters.map(({ start, end, documentation }): lsp.ParameterInformation => ({ label: [start, end], documentation }));
  return { signatures: [{ label: signature.label, documentation: signature.documentation, parameters }], activeSignature: 0, activeParameter: signature.active };
}

function symbolOf({ kind, name, detail, span, children }: OutlineEntry): lsp.DocumentSymbol {
  return { name: name.text, detail, kind: SYMBOL_KINDS[kind], range: rangeOf(span), selectionRange: rangeOf(name.span), children: children.map(symbolOf) };
}

function editOf({ span, text }: TextEdit): lsp.TextEdit {
  return { range: rangeOf(span), newText: text };
}

function errorOf({ refusal }: Refusal): lsp.ResponseError<void> {
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, refusal);
}
