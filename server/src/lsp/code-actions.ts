import { type CodeAction, CodeActionKind, type CodeActionOptions, type Diagnostic as LspDiagnostic, type WorkspaceEdit } from 'vscode-languageserver';
import { ignoreEdit } from '../analysis/ignore-edit';
import type { Diagnostic } from '../analysis/types';
import type { TextEdit } from '../source/files';
import { offsetAt } from '../source/lines';
import { type Services, analysisOf } from './services';
import { type Workspace, rangeOf } from './workspace';

export const CODE_ACTION_OPTIONS: CodeActionOptions = { codeActionKinds: [CodeActionKind.QuickFix] };

/** The quick fixes of the diagnostics in a range, and then a way to silence each. */
export function serveCodeActions(services: Services): void {
  const { connection, workspace } = services;
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }): Promise<CodeAction[]> => {
    const path = workspace.pathOf(uri);
    const here = ((await analysisOf(services, uri))?.diagnostics ?? []).filter(
      ({ span: { file, start, end } }) => file.path === path && start <= offsetAt(file, range.end) && end >= offsetAt(file, range.start),
    );
    const action = (diagnostic: Diagnostic, title: string, edits: readonly TextEdit[], isPreferred: boolean): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: context.diagnostics.filter((shown) => isSame(shown, diagnostic)),
      isPreferred,
      edit: workspaceEdit(edits, workspace),
    });
    const fixes = here.flatMap((diagnostic) => diagnostic.fixes.map(({ title, edits }, index) => action(diagnostic, title, edits, index === 0)));
    const ignores = here.flatMap((diagnostic) => {
      const edit = ignoreEdit(diagnostic);
      return edit ? [action(diagnostic, `Ignore ${diagnostic.rule} on this line`, [edit], false)] : [];
    });
    return [...fixes, ...new Map(ignores.map((ignore) => [JSON.stringify(ignore.edit), ignore])).values()];
  });
}

function isSame({ code, range }: LspDiagnostic, { rule, span }: Diagnostic): boolean {
  const { start } = rangeOf(span);
  return code === rule && range.start.line === start.line && range.start.character === start.character;
}

function workspaceEdit(edits: readonly TextEdit[], workspace: Workspace): WorkspaceEdit {
  const paths = [...new Set(edits.map(({ span }) => span.file.path))];
  return {
    documentChanges: paths.map((path) => ({
      // With the version, the editor refuses the edit if the text has moved on.
      textDocument: { uri: workspace.uriOf(path), version: workspace.documentAt(path)?.version ?? null },
      edits: edits.filter(({ span }) => span.file.path === path).map(({ span, text }) => ({ range: rangeOf(span), newText: text })),
    })),
  };
}
