/** Converts between a value of any type and a flat list of its fields. */
import { brief } from '../../core/format.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import type { Domain, ValueType, Value } from './tested-policy.ts';

export interface FlatField {
  /** The last name in its path. It is empty if the path has no name. */
  readonly name: string;
  /** The full path to the field, such as `best.count` or `[1][0]`. */
  readonly path: string;
  readonly domain: Domain;
}

export const isNumber = (value: Value): value is Num =>
  typeof value === 'number' || typeof value === 'bigint';

export const isBoolean = ({ low, high }: Domain): boolean => low === 0 && high === 1;

/** Returns the type without its `optional` wrappers. */
export const present = (sort: ValueType): Exclude<ValueType, { kind: 'optional' }> =>
  sort.kind === 'optional' ? present(sort.sort) : sort;

export const isStruct = (sort: ValueType): boolean => present(sort).kind === 'record';

export function fieldsOf(sort: ValueType, name = '', path = ''): FlatField[] {
  const own = present(sort);
  if (own.kind === 'number') return [{ name, path, domain: own.domain }];
  return own.fields.flatMap((field, i) => {
    const step = field.name ? `${path && '.'}${field.name}` : `[${i}]`;
    return fieldsOf(field.sort, field.name || name, path + step);
  });
}

/** One entry for each of `fieldsOf(sort)`. It is null where the value has no number. */
export function flatten(value: Value, sort: ValueType): (Num | null)[] {
  const own = present(sort);
  if (own.kind === 'number') return [isNumber(value) ? value : null];
  const parts = value === null || isNumber(value) ? [] : value;
  return own.fields.flatMap((field, i) => flatten(parts[i] ?? null, field.sort));
}

/** The reverse of `flatten`. */
export function assemble(numbers: readonly (Num | null)[], sort: ValueType): Value {
  let next = 0;
  const build = (part: ValueType): Value => {
    const own = present(part);
    return own.kind === 'number' ? numbers[next++] : own.fields.map((field) => build(field.sort));
  };
  return build(sort);
}

/** Formats a value for a message: `5`, `none`, `(5, 1)` or `{sum: 5, size: 1}`. */
export function shown(value: Value, sort?: ValueType): string {
  if (value === null) return 'none';
  if (isNumber(value)) return brief(value);
  const own = sort && present(sort);
  const fields = own?.kind === 'record' ? own.fields : [];
  const hasNames = fields.length === value.length && fields.every(({ name }) => name);
  const parts = value.map(
    (part, i) => (hasNames ? `${fields[i].name}: ` : '') + shown(part, fields.at(i)?.sort),
  );
  return hasNames ? `{${parts.join(', ')}}` : `(${parts.join(', ')})`;
}
