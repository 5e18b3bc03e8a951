import { sameName } from '../../models/overrides';
import { HOOK_ROLES } from './hooks';
import type { ExportOptions } from './types';

/** The fastest that the settings allow. */
const INSTANT_HZ = 1e10;

/** The `// lcd:` comments with which LCD Lens reads the export alike in any folder. */
export function settingsComments(options: ExportOptions, wires: 4 | 8, used: ReadonlySet<string>): string[] {
  const { model, settings, target, isInstant } = options;
  const module = model.kind === 'user' ? Object.entries(settings.modules).find(([id]) => sameName(id, model.id))?.[1] : undefined;
  // A module's id may be any text, but a comment cannot hold just any.
  const id = model.id.replace(/[^\p{L}\p{N}_.+-]+/gu, '-').replace(/^-+|-+$/g, '').slice(0, 80) || 'module';
  const calls = Object.entries(HOOK_ROLES).filter(([name]) => used.has(name)).map(([name, role]) => `${name}=${role}`);
  const atHooks = target === 'c' || options.atHooks;
  const lines = [
    `model ${id}`,
    module && `modules ${JSON.stringify({ [id]: module })}`,
    settings.controller && `controller ${settings.controller}`,
    settings.rom && `rom ${settings.rom}`,
    settings.oscillatorKhz && `oscillatorKhz ${settings.oscillatorKhz}`,
    atHooks && `bus ${wires}`,
    atHooks && 'pace none -- every wait is written out below',
    ...(atHooks ? [calls.slice(0, 4), calls.slice(4)] : []).map((some) => some.length > 0 && `calls ${some.join(' ')}`),
    isInstant && `clockHz ${INSTANT_HZ} -- code takes no time, as in the script; put your own clock here`,
  ];
  return lines.flatMap((line) => (line ? `// lcd: ${line}` : []));
}
