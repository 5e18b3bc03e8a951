import type { Layer, Settings } from './layer';

/** The first layer to state a value wins. Tables merge entry by entry, and `include` lists are joined. */
export function mergeLayers(layers: readonly Layer[]): Settings {
  const first = <K extends keyof Settings>(key: K): Settings[K] | undefined =>
    layers.find(({ values }) => values[key] !== undefined)?.values[key];
  const table = <K extends 'defines' | 'calls' | 'inputs' | 'rules' | 'modules'>(key: K): Settings[K] =>
    Object.fromEntries(layers.toReversed().flatMap(({ values }) => Object.entries<unknown>(values[key] ?? {}))) as Settings[K];
  return {
    model: first('model'),
    controller: first('controller'),
    rom: first('rom'),
    pace: first('pace') ?? 'short',
    bus: first('bus'),
    oscillatorKhz: first('oscillatorKhz'),
    clockHz: first('clockHz'),
    entry: first('entry'),
    wiring: first('wiring'),
    include: [...new Set(layers.flatMap(({ values }) => values.include ?? []))],
    defines: table('defines'),
    calls: table('calls'),
    inputs: table('inputs'),
    rules: table('rules'),
    modules: table('modules'),
  };
}
