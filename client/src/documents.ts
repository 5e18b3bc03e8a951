import { type TextDocument, languages } from 'vscode';
import type { TextDocumentFilter } from 'vscode-languageclient';

const LANGUAGES = ['lcd', 'c', 'cpp', 'arduino'];

/** Sketches go by their extension, since their language id depends on which other extensions are installed. */
export const PROGRAMS = [
  ...LANGUAGES.flatMap((language) => [{ language, scheme: 'file' }, { language, scheme: 'untitled' }]),
  { pattern: '**/*.{ino,pde}', scheme: 'file' },
] satisfies TextDocumentFilter[];

export const SETTINGS_FILES = [{ pattern: '**/lcdlens.json', scheme: 'file' }] satisfies TextDocumentFilter[];

/** Whether the document could drive a display; only the server knows if it does. */
export function isProgram(document: TextDocument): boolean {
  return languages.match(PROGRAMS, document) > 0;
}
