import { Uri, WorkspaceEdit, window, workspace } from 'vscode';
import { type SettingsEditParams, SettingsEditRequest, type WhatIfChange, WhatIfRequest } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';

const MESSAGE_MS = 5000;

/** Carries out what the preview's "What if" asks for. */
export class WhatIfActions {
  private unanswered = 0;
  private redrawing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly server: Server,
    private readonly redraw: () => Promise<unknown>,
  ) {}

  async change(target: Uri, change: WhatIfChange): Promise<void> {
    this.unanswered++;
    try {
      // A drag makes changes faster than a large program runs. They gather behind each redraw, and share the next.
      await this.redrawing;
      await this.server.client.sendRequest(WhatIfRequest, { ...this.server.paramsFor(target), change });
    } finally {
      if (--this.unanswered === 0) this.redrawing = this.redraw();
    }
  }

  /** Writes the changed inputs or the inferred wiring to lcdlens.json, as an edit that can be undone there. */
  async save(target: Uri, part: SettingsEditParams['part']): Promise<void> {
    const { client } = this.server;
    // The changes before this must reach the server first.
    await this.redrawing;
    const answer = await client.sendRequest(SettingsEditRequest, { ...this.server.paramsFor(target), part });
    if (answer.kind === 'refused') return void window.showWarningMessage(answer.reason);

    const uri = Uri.parse(answer.uri);
    const name = workspace.asRelativePath(uri);
    const wasDirty = workspace.textDocuments.some((document) => document.isDirty && document.uri.toString() === uri.toString());
    const edit = new WorkspaceEdit();
    if (answer.isNew) edit.createFile(uri);
    edit.replace(uri, client.protocol2CodeConverter.asRange(answer.edit.range), answer.edit.newText);
    if (!(await workspace.applyEdit(edit))) throw new Error(`${name} cannot be edited.`);

    const document = await workspace.openTextDocument(uri);
    // Other unsaved changes in the file are the user's to save.
    const isSaved = !wasDirty && (await document.save());
    if (isSaved) window.setStatusBarMessage(`Saved the ${part} to ${name}`, MESSAGE_MS);
    else void window.showInformationMessage(`Wrote the ${part} to ${name}, which is not saved yet.`);
    await this.change(target, answer.afterwards);
  }
}
