import type { FirmwareSettings } from './types';

/** In order of precedence. */
export type SettingSource = 'command-line' | 'file' | 'lcdlens.json' | 'editor';

export type Settings = FirmwareSettings;
