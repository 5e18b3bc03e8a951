/** Users bind keys to these ids, so they never change. package.json declares them. */
export const OPEN_PREVIEW = 'lcdLens.openPreviewToSide';
export const CHOOSE_MODEL = 'lcdLens.chooseModel';
export const OPEN_EXAMPLE = 'lcdLens.openExample';
export const EXPORT = 'lcdLens.export';
export const RESTART_SERVER = 'lcdLens.restartServer';
export const NEW_GLYPH = 'lcdLens.newGlyph';
export { EDIT_GLYPH_COMMAND } from '../../server/src/lsp/protocol';
