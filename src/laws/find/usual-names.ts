/** The names that people give to the functions of a policy. They are compared in lower case, without underscores. */
import type { Role } from '../test/tested-policy.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** The most likely names come first. */
export const USUAL_NAMES: Readonly<Record<Role, readonly string[]>> = {
  combine: words(`operation op combine merge binaryoperation operator() operate segfunc comb merger combiner
    operatex opx fx opdata mergechildren unite join pull pushup`),
  identity: words(`identity e unit neutral ideele ide identityelement monoididentity neutralelement ex ix ti
    queryneutral initvalue defaultvalue id zero empty`),
  updateBlock: words('blockupdatecalc updateblock blockupdate'),
  addToBlock: [],
  mapping: words(
    'mapping mapper map apply act action applylazy applytag applyupdate applytosum updatedata fa mp mapp',
  ),
  composition:
    words(`composition compose comp cmpo composer operatem fm mergelazy mergetag combinelazy composelazy
    composetag updatelazy combineaction composeaction`),
  tagIdentity: words(
    'identitymap id idaction fidentity mapidentity identitymapping tagidentity lazyidentity idlazy im em ei',
  ),
};

/** These names are too common to mean an identity, unless the variable is a member of the policy's own class. */
export const VAGUE_CONSTANTS = new Set(words('zero empty ex ix ti im em ei'));

export const plain = (name: string): string => name.toLowerCase().replaceAll('_', '');

/** A parameter that holds a function often starts with an f, as `fcombine` does. */
export const isUsualName = (role: Role, name: string): boolean =>
  [plain(name), plain(name).replace(/^(?:func|fn|f)(?=merge|combine|op$|mapping|compos)/, '')].some((each) =>
    USUAL_NAMES[role].includes(each),
  );

/** Returns the `min` of `op_min` or `minOp`. The identity of that operation is then `e_min` or `minE`. */
export function familyName(name: string): string | undefined {
  const suffix = /^(?:[oO]p|[mM]erge|[cC]ombine|segfunc)(_\w+|[A-Z\d]\w*)$/.exec(name)?.[1];
  const family = suffix ?? /^(\w+?)(?:_op|Op)$/.exec(name)?.[1];
  return family && plain(family);
}

/** Matches the name of a function that multiplies a tag by the length of a range before the mapping gets it. */
export const SCALES_TAGS = /^(?:aggregate|scale\w*|proportion\w*|power|multiply|fp|p)$/;

export const TREE_NAME = /seg|tree|treap|sparse|table|fenwick|^bit$|swag|monoid|rmq|lazy|sqrt|^[dl]?st$/i;
export const SIZE_NAME = /^_?(?:[nmq]|size|sz|len|length|maxn|mx)_?$/i;
export const LENGTH_NAME = /len|si?ze?|wid|cnt|count|^[nkw]$/i;
export const TAG_NAME = /^_?(?:f|fn|func|lazy|lz|laz|tag|act|upd|update|add|delta)\w{0,8}$/i;
export const VALUE_NAME = /^_?(?:x|s|ele|data|dat|node|info)\d?$/i;
