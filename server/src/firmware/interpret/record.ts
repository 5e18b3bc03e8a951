import type { Expression } from '../syntax/tree';
import type { NativeClass } from './native';
import type { Names, Scope } from './scope';
import type { TemplateUse } from './templates';
import { opaque, type Type, type Types } from './types';

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
  readonly bits: { readonly shift: number; readonly width: number } | undefined;
  /** A C++ default member initialiser. */
  readonly value: Expression | undefined;
}

export interface Layout {
  readonly bases: readonly { readonly type: RecordType; readonly offset: number }[];
  readonly fields: readonly Field[];
  readonly size: number;
  readonly alignment: number;
}

export interface Members {
  readonly bases: readonly RecordType[];
  readonly packing?: number;
  readonly fields: readonly (Pick<Field, 'name' | 'type' | 'value'> & { readonly width: number | undefined })[];
}

interface Ancestor {
  readonly type: RecordType;
  readonly offset: number;
}

/** The member that stands for a base class of type std::array. */
export const ELEMENTS = '__elements';

const EMPTY: Layout = { bases: [], fields: [], size: 1, alignment: 1 };
const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** A struct, union or class. Every unit that includes its header shares the one object. */
export class RecordType {
  readonly kind = 'record';
  /** Methods, static members, and nested types and enumerators. */
  readonly names: Names = new Map();
  hasVirtuals = false;
  template: TemplateUse | undefined;
  private marked: readonly number[] | undefined;
  private readonly found = new Map<string, Field | undefined>();
  private ancestry: readonly Ancestor[] | undefined;
  private laidOut: Layout | undefined;

  constructor(
    readonly name: string,
    readonly isUnion: boolean,
    /** Where it is defined. */
    readonly scope: Scope,
    private readonly types: Types,
    private readonly members: () => Members,
    readonly native?: NativeClass,
  ) {}

  get size(): number {
    return this.layout.size;
  }

  /** Worked out on first use, so that the order of declarations does not matter. */
  get layout(): Layout {
    if (!this.laidOut) {
      this.laidOut = EMPTY;
      // Half-typed code can make a record contain itself, and that part is then left out.
      const isOpen = (type: Type): boolean => (type.kind === 'array' ? isOpen(type.of) : type.kind === 'record' && type.laidOut === EMPTY);
      const { bases, fields, packing } = this.members();
      this.laidOut = this.layOut({
        packing,
        bases: bases.filter((base) => !isOpen(base)),
        fields: fields.map((field) => (isOpen(field.type) ? { ...field, type: opaque('') } : field)),
      });
    }
    return this.laidOut;
  }

  /** This class and its ancestors, nearest first, each with its offset. */
  lineage(): readonly Ancestor[] {
    const lineage = this.ancestry ?? this.ancestorsAt(0, 0);
    if (this.laidOut !== EMPTY) this.ancestry = lineage;
    return lineage;
  }

  /** Its objects must remember their class. */
  get isPolymorphic(): boolean {
    return this.lineage().some(({ type }) => type.hasVirtuals || type.native);
  }

  /** The offsets of all its parts that remember a class, members included. */
  get markedOffsets(): readonly number[] {
    if (this.marked) return this.marked;
    this.marked = [];
    const inside = (type: Type, offset: number): number[] => {
      if (type.kind === 'record') return type.markedOffsets.map((inner) => offset + inner);
      const element = type.kind === 'array' ? inside(type.of, offset) : [];
      return element.length > 0 && type.kind === 'array' ? element.flatMap((first) => Array.from({ length: type.length ?? 0 }, (_, index) => first + index * type.of.size)) : [];
    };
    const { bases, fields } = this.layout;
    return (this.marked = [...new Set([...(this.isPolymorphic ? [0] : []), ...[...bases, ...fields].flatMap(({ type, offset }) => inside(type, offset))])]);
  }

  field(name: string): Field | undefined {
    const field = this.found.has(name) ? this.found.get(name) : this.search(name);
    if (this.laidOut !== EMPTY) this.found.set(name, field);
    return field;
  }

  private ancestorsAt(offset: number, depth: number): Ancestor[] {
    const bases = depth < 16 ? this.layout.bases : [];
    return [{ type: this, offset }, ...bases.flatMap((base) => base.type.ancestorsAt(offset + base.offset, depth + 1))];
  }

  private search(name: string): Field | undefined {
    for (const { type, offset } of this.lineage()) {
      for (const field of type.layout.fields) {
        const isAnonymous = field.name === '' && field.type.kind === 'record';
        const found = isAnonymous ? field.type.field(name) : field.name === name ? { ...field, offset: 0 } : undefined;
        if (found) return { ...found, offset: offset + field.offset + found.offset };
      }
    }
    return undefined;
  }

  private layOut(members: Members): Layout {
    let [nextBit, endBit, alignment] = [0, 0, 1];
    const { packing = Infinity } = members;
    const unitOf = (type: Type): number => 8 * Math.max(1, Math.min(packing, this.types.alignmentOf(type)));
    const straddles = packing < Infinity || this.types.target.bitFieldsStraddle === true;
    const place = (type: Type, width: number | undefined): number => {
      const unit = unitOf(type);
      let bit = this.isUnion ? 0 : nextBit;
      if (!width || (!straddles && (bit % unit) + width > 8 * type.size)) bit = roundUp(bit, unit);
      nextBit = bit + (width ?? 8 * type.size);
      endBit = Math.max(endBit, nextBit);
      alignment = Math.max(alignment, unit / 8);
      return bit;
    };
    const bases = members.bases.map((type) => ({ type, offset: place(type, undefined) / 8 }));
    // The room of a vtable pointer keeps the first member, which may have a class of its own, off the object's address.
    if (this.hasVirtuals && bases.length === 0) place(this.types.size, undefined);
    const fields = members.fields.map(({ name, type, value, width }): Field => {
      const bit = place(type, width);
      const shift = (bit % unitOf(type)) + (width ?? 0) > 32 ? bit % 8 : bit % unitOf(type);
      return { name, type, value, offset: (bit - shift) / 8, bits: width === undefined ? undefined : { shift, width } };
    });
    return { bases, fields, alignment, size: Math.max(1, roundUp(Math.ceil(endBit / 8), alignment)) };
  }
}
