import { type Rom, romOf } from '../../models/roms';
import type { Bindings } from '../bind';
import { Encoder } from '../encode';
import { type PlacedGlyph, placeGlyphs } from '../glyphs';
import type { Name, Script, TextPart } from '../tree';
import { type Code, type CType, wider } from './code';
import { Comments } from './comments';
import { Expressions, type Surroundings } from './expressions';
import { Names } from './names';
import { type PacePlan, planPace } from './pace';
import { Support } from './support';
import type { ExportOptions } from './types';

/** What is known while one script is written out. Names are keyed by their declarations. */
export class Context implements Surroundings {
  readonly rom: Rom;
  readonly names: Names;
  readonly comments: Comments;
  readonly pace: PacePlan;
  readonly support: Support;
  readonly encoder: Encoder;
  readonly expressions = new Expressions(this);
  /** How each constant, parameter and glyph reads in an expression. */
  readonly values = new Map<Name, Code>();
  /** The right side of each constant at the top level. */
  readonly macros = new Map<Name, Code>();
  readonly glyphs: ReadonlyMap<Name, PlacedGlyph>;
  /** The values that were read, and the glyphs that were loaded. */
  readonly read = new Set<Name>();
  readonly loaded = new Set<Name>();
  /** The procedures that each one calls; the key is undefined for the top level. */
  readonly calls = new Map<Name | undefined, Set<Name>>();
  procedure: Name | undefined;
  /** A call passed something that `parameterTypes` did not allow for, so the script must be written again. */
  hasWidened = false;

  constructor(
    script: Script,
    readonly bindings: Bindings,
    readonly options: ExportOptions,
    private readonly parameterTypes: Map<Name, CType>,
  ) {
    this.rom = romOf(options.model);
    this.names = new Names(script, options);
    this.comments = new Comments(script);
    this.pace = planPace(script, options);
    this.support = new Support(options, bindings.wires, this.pace, this.names);
    this.encoder = new Encoder(this.rom, (use) => this.codeOfName(use).value ?? 0);

    // As in a run, the constants come first, and then the glyphs' slots.
    for (const statement of script.statements) {
      if (statement.kind !== 'const') continue;
      const code = this.expressions.write(statement.value);
      this.macros.set(statement.name, code);
      this.values.set(statement.name, { ...code, text: this.names.of(statement.name), isMacro: true });
    }
    const slots = new Map(bindings.glyphs.flatMap(({ name, slot }) => (slot ? [[name, this.expressions.write(slot).value ?? 0] as const] : [])));
    this.glyphs = placeGlyphs(bindings.glyphs, slots, () => undefined);
    for (const [name, { code }] of this.glyphs) this.values.set(name, { text: this.names.of(name), type: 'int', value: code });
  }

  declarationOf(use: Name): Name {
    return this.bindings.declarations.get(use) ?? use;
  }

  codeOfName(use: Name): Code {
    const declaration = this.declarationOf(use);
    this.read.add(declaration);
    return this.values.get(declaration) ?? { text: this.names.of(declaration), type: 'int' };
  }

  romCodeOf(character: TextPart): number {
    return this.encoder.codesOf(character)[0];
  }

  identity(): string {
    return this.support.use('as_number');
  }

  tableOf(glyph: Name): string {
    return this.names.own(`${this.names.of(glyph).replace(/_$/, '')}_rows`, glyph);
  }

  typeOf(parameter: Name): CType {
    return this.parameterTypes.get(parameter) ?? 'int32_t';
  }

  pass(parameter: Name, { type }: Code): void {
    const widest = wider(this.typeOf(parameter), type);
    this.hasWidened ||= widest !== this.typeOf(parameter);
    this.parameterTypes.set(parameter, widest);
  }
}
