import type { CodeLens, TextEdit as ProtocolEdit } from 'vscode-languageserver';
import { analyse, kindOf } from '../analysis/analyse';
import type { Analysis } from '../analysis/types';
import type { Hover } from '../assist/hover';
import { type FileGlyphs, findGlyphs, mayHaveGlyphs } from '../glyphs/find';
import { DOTS, dotsOf, type Glyph } from '../glyphs/glyph';
import { GlyphHistory } from '../glyphs/history';
import { glyphHover } from '../glyphs/hover';
import { newGlyph } from '../glyphs/new-glyph';
import { groupedBy } from '../rules/support/call-chain';
import type { Files, SourceFile, TextEdit } from '../source/files';
import { offsetAt, type Position } from '../source/lines';
import { Memo } from '../source/memo';
import {
  EDIT_GLYPH_COMMAND,
  type GlyphInfo,
  GlyphPicturesRequest,
  GlyphsRequest,
  type InitializationOptions,
  NewGlyphRequest,
  type Refusal,
  SetGlyphRowsRequest,
  type SlotInfo,
} from './protocol';
import type { Services } from './services';
import { rangeOf } from './workspace';

/** An open document at one moment. */
interface Reading extends FileGlyphs {
  readonly file: SourceFile;
  readonly version: number;
  readonly analysis: Analysis;
  readonly history: GlyphHistory;
}

export type GlyphHovers = (uri: string, position: Position) => Promise<Hover | undefined>;

const CLOSED: Refusal = { kind: 'refused', reason: 'The file is not open as a script, C or a sketch.' };
/** More than this on one line would run off the screen; the editor lists them all. */
const MAX_LENSES_ON_A_LINE = 8;

/** Returns the source of hovers, since a server has only one handler for them. */
export function serveGlyphs(services: Services, options: InitializationOptions | undefined): GlyphHovers {
  const { connection, workspace, settings } = services;
  const documents = new GlyphDocuments(services);
  const hasEditor = options?.editsGlyphs === true;

  connection.onRequest(GlyphsRequest, async ({ uri }) => {
    const reading = await documents.read(uri);
    return reading ? { version: reading.version, glyphs: reading.glyphs.map(infoOf), slots: slotsOf(reading), model: reading.analysis.model } : null;
  });
  connection.onRequest(GlyphPicturesRequest, async ({ uri }) => {
    const reading = await documents.readIfAny(uri);
    if (!reading) return null;
    const pictures = [...byLine(reading.glyphs)].map(([line, [{ rows }]]) => ({ line, rows: rows.map((row) => dotsOf(row) ?? 0) }));
    return { version: reading.version, pictures };
  });
  connection.onRequest(SetGlyphRowsRequest, async ({ uri, version, changes }) => {
    const reading = await documents.read(uri);
    if (!reading) return CLOSED;
    const written = reading.history.write(version, reading.version, changes);
    return 'reason' in written ? { kind: 'refused' as const, ...written } : { kind: 'edits' as const, version: reading.version, edits: written.edits.map(editOf) };
  });
  connection.onRequest(NewGlyphRequest, async ({ uri, position }) => {
    const reading = await documents.read(uri);
    if (!reading) return CLOSED;
    const { file, analysis } = reading;
    const { path } = analysis.file ?? file;
    const root = workspace.rootOf(path);
    const { inlayHints, panel, ...editorSettings } = await settings.forRoot(root);
    const { name, edits, warning } = newGlyph(file, offsetAt(file, position), analysis, (changed) => {
      const files: Files = { read: (each) => (each === changed.path ? changed : workspace.files.read(each)), list: (folder) => workspace.files.list(folder) };
      return analyse({ path, files, root, editorSettings, whatIf: analysis.whatIf });
    });
    return { kind: 'edits' as const, version: reading.version, id: name, edits: edits.map(editOf), warning };
  });
  connection.onCodeLens(async ({ textDocument: { uri } }) => lensesOf(uri, (await documents.readIfAny(uri))?.glyphs ?? []));

  return async (uri, position) => {
    const reading = await documents.readIfAny(uri);
    return reading && glyphHover(reading.glyphs, offsetAt(reading.file, position), hasEditor);
  };
}

class GlyphDocuments {
  private readonly histories = new Map<string, GlyphHistory>();
  /** The files of each open program that drives a display. */
  private readonly programs = new Map<string, ReadonlySet<string>>();
  private readonly found = new Memo<Analysis, Map<SourceFile, FileGlyphs>>();

  constructor(private readonly services: Services) {
    services.resultListeners.push((path, { timeline, sources }) => {
      if (timeline) this.programs.set(path, new Set(sources.map((source) => source.path)));
      else this.programs.delete(path);
    });
    // Versions start again when a document is reopened.
    services.closeListeners.push((path) => {
      this.histories.delete(path);
      this.programs.delete(path);
    });
  }

  /** Undefined, without a wait for the analysis, if the text alone shows that there is no glyph. */
  async readIfAny(uri: string): Promise<Reading | undefined> {
    const open = this.open(uri);
    return open && mayHaveGlyphs(open.file) ? this.read(uri) : undefined;
  }

  async read(uri: string): Promise<Reading | undefined> {
    const before = this.open(uri);
    if (!before) return undefined;
    const analysis = await this.programOf(before.file.path);
    const open = this.open(uri);
    if (open?.version !== before.version) return this.read(uri);

    const { file, version } = open;
    const history = this.histories.get(file.path) ?? new GlyphHistory();
    const known = this.found.get(analysis) ?? new Map<SourceFile, FileGlyphs>();
    const found = known.get(file) ?? findGlyphs(file, analysis, history.drawnOn);
    this.found.set(analysis, known.set(file, found));
    this.histories.set(file.path, history);
    history.note(version, found.glyphs);
    return { ...found, file, version, analysis, history };
  }

  /** A header of glyphs may show no sign of a display itself. Then an open program that includes it speaks for it. */
  private async programOf(path: string): Promise<Analysis> {
    const { analyses } = this.services;
    const own = await analyses.current(path);
    const user = own.timeline ? undefined : [...this.programs].find(([, sources]) => sources.has(path));
    return user ? analyses.current(user[0]) : own;
  }

  private open(uri: string): { file: SourceFile; version: number } | undefined {
    const { workspace } = this.services;
    const path = workspace.pathOf(uri);
    const open = path !== undefined && ['script', 'firmware'].includes(kindOf(path)) ? workspace.documentAt(path) : undefined;
    const file = open && workspace.files.read(open.path);
    return open && file && { file, version: open.version };
  }
}

function editOf({ span, text }: TextEdit): ProtocolEdit {
  return { range: rangeOf(span), newText: text };
}

function infoOf({ id, name, span, rows, slot }: Glyph): GlyphInfo {
  const infos = rows.map((row) => ({ dots: dotsOf(row) ?? null, readOnly: row.kind === 'fixed' ? row.reason : undefined }));
  return { id, name, range: rangeOf(span), height: rows.length as GlyphInfo['height'], rows: infos, slot };
}

function slotsOf({ analysis: { timeline }, loads }: Reading): SlotInfo[] {
  return Array.from({ length: 8 }, (_, block) => {
    const rows = timeline?.glyphs[block]?.map((row) => row & DOTS) ?? null;
    const load = loads.findLast((each) => each.block === (each.first.registers.tallFont ? block & ~1 : block));
    return { rows, glyphId: rows ? load?.glyph?.id : undefined };
  });
}

function byLine(glyphs: readonly Glyph[]): Map<number, Glyph[]> {
  return groupedBy(glyphs, ({ span }) => rangeOf(span).start.line);
}

function lensesOf(uri: string, glyphs: readonly Glyph[]): CodeLens[] {
  return [...byLine(glyphs).values()].flatMap((neighbours) =>
    neighbours.slice(0, MAX_LENSES_ON_A_LINE).map(({ id, name, span }) => ({
      range: { start: rangeOf(span).start, end: rangeOf(span).start },
      command: { title: neighbours.length > 1 ? `Edit glyph ${name}` : 'Edit glyph', command: EDIT_GLYPH_COMMAND, arguments: [uri, id] },
    })),
  );
}
