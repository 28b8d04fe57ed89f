/** Refuses the structs whose values would not be built or copied as the language does it. */
import { descendants, lastName, type Node, withoutReference } from '../../syntax/programs/tree.ts';
import { refusal } from './refusals.ts';
import type { Declarations } from './declarations.ts';
import type { ScopeEntry } from './scope.ts';
import type { StructType } from './values.ts';

/** Whether a member is a C++ copy constructor that may do anything other than copy each field. */
function changesCopies(member: Node, owner: string, fields: readonly ScopeEntry[]): boolean {
  if (member.kind !== 'function' || !member.isConstructor || member.parameters.length !== 1) return false;
  const [{ type }] = member.parameters;
  if (!type || lastName(withoutReference(type)) !== owner) return false;
  const parts = descendants(member);
  const isRead = ({ name }: ScopeEntry): boolean =>
    parts.some((part) => part.kind === 'member' && part.name === name);
  const loops = parts.some(({ kind }) => kind === 'loop');
  return (
    !fields.every(isRead) || (!loops && parts.some(({ kind }) => kind === 'binary' || kind === 'number'))
  );
}

export function checkPlainStruct(
  { program, family }: Declarations,
  type: StructType,
  fields: readonly ScopeEntry[],
): void {
  for (const member of type.node.members) {
    const isInitializer =
      member.kind === 'function'
        ? member.name === '__post_init__'
        : family === 'java' && member.kind === 'block' && !member.open && member.items.length > 0;
    if (isInitializer)
      throw refusal(
        program,
        member,
        'runs for each new object, and Range Lens cannot read it. Move it to a constructor',
      );
    if (family === 'cpp' && changesCopies(member, type.name, fields))
      throw refusal(
        program,
        member,
        'is a copy constructor that does not simply copy each field, which Range Lens cannot read',
      );
  }
  for (const { node, value } of fields) {
    if (node.kind !== 'declare') continue;
    if (family === 'cpp' && node.type?.kind === 'reference')
      throw refusal(
        program,
        node,
        'is a field that is a reference, which Range Lens cannot read. Store a copy',
      );
    const isField = (part: Node): boolean =>
      part.kind === 'name' && fields.some(({ name }) => name === part.name);
    if (value && /^(?:cpp|java)$/.test(family) && descendants(value).some(isField))
      throw refusal(
        program,
        node,
        'has a default value that uses another field. Set it in a constructor instead',
      );
  }
}
