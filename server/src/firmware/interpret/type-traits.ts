import type { Machine } from './machine';
import { referent, type Type } from './types';

/** Qualifiers are not kept, and an enum is its underlying type, so these change nothing. */
const SAME = /^((add|remove)_(const|volatile|cv)|type_identity|underlying_type)_t$/;

/** What one of the aliases in <type_traits> makes of a type; undefined for any other name. */
export function applyTrait({ types }: Machine, name: string, type: Type): Type | undefined {
  if (SAME.test(name)) return type;
  if (name === 'remove_reference_t' || name === 'remove_cvref_t') return referent(type);
  if (name === 'decay_t') return types.decayed(referent(type));
  if (name === 'add_pointer_t') return types.pointerTo(referent(type));
  if (name === 'remove_pointer_t') return type.kind === 'pointer' ? type.to : type;
  return undefined;
}
