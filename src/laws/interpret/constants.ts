/** Tells a constant from a variable. It looks at tokens, so it also sees changes in code that cannot be parsed. */
import type { Program } from '../../syntax/programs/program.ts';
import { isCloser, isOpener, type Token } from '../../syntax/programs/tokens.ts';
import { asCall, descendants, lastName } from '../../syntax/programs/tree.ts';
import { slice } from '../../syntax/source/scanning.ts';
import type { ScopeEntry } from './scope.ts';

const CHANGE = /^(?:(?:[-+*/%&|^]|<<|\*\*|\/\/)?=|\+\+|--)$/;
const READING_METHOD =
  /^(?:size|len|length|clone|copy|val|value|inv|pow|abs|min|max|count|index|at|wrapping_\w+)$/;
/** Functions that change an argument, by the names that such functions usually have. */
const CHANGING_CALL = /read|scan|input|^in$|^rd$|swap|chm(?:in|ax)|^tie$|fill|iota|memset|sort|reverse/i;

/** Returns a variable's first declaration if all its declarations give it the same value and nothing changes it. */
export function asConstant(program: Program, entries: readonly ScopeEntry[]): ScopeEntry | undefined {
  const [first] = entries;
  const textOf = ({ value }: ScopeEntry): string | undefined => value && slice(program.source.code, value);
  if (!first.value || entries.some((entry) => textOf(entry) !== textOf(first))) return undefined;
  if (isSetByConstructor(first)) return undefined;
  const isFixed = first.node.kind === 'declare' && first.node.constant === true;
  if (isFixed && (program.family === 'cpp' || program.family === 'rust')) return first;
  const isMember =
    first.scope.node.kind === 'class' ||
    first.node.kind === 'named' ||
    first.nameSpan.end - first.nameSpan.start > first.name.length;
  const { start, end } = first.scope.node.kind === 'function' && !isMember ? first.within : program.root;
  const isDeclaration = (token: Token): boolean => entries.some(({ nameSpan }) => nameSpan.end === token.end);
  const changes = program.tokens.some(
    (token, i) =>
      token.text === first.name &&
      token.start >= start &&
      token.end <= end &&
      !isDeclaration(token) &&
      changesAt(program, i, {
        isFixed,
        owner: isMember ? first.scope.chain().find(({ node }) => node.kind !== 'function')?.node : undefined,
      }),
  );
  return changes ? undefined : first;
}

function isSetByConstructor({ name, scope }: ScopeEntry): boolean {
  if (scope.node.kind !== 'class') return false;
  const initializers = scope.node.members.flatMap(
    (member) => (member.kind === 'function' && member.initializers) || [],
  );
  return initializers.some((each) => lastName(asCall(each)?.callee) === name);
}

interface Variable {
  /** It cannot be assigned, though its elements may be. */
  readonly isFixed: boolean;
  /** The class that it is a member of. */
  readonly owner?: { readonly start: number; readonly end: number };
}

/** Whether the code may change the variable whose name is the token at index `at`. */
function changesAt(program: Program, at: number, { isFixed, owner }: Variable): boolean {
  const { tokens, family } = program;
  const text = (i: number): string => tokens[i]?.text ?? '';
  const isQualified = ['.', '->', '::'].includes(text(at - 1));
  const isInOwner = owner !== undefined && owner.start <= tokens[at].start && tokens[at].end <= owner.end;
  if (isQualified && !owner && text(at - 1) !== '::') return false;
  // Another class's `this.x`, or a plain `x` in another scope, is a different variable.
  if (owner && !isInOwner && (!isQualified || /^(?:this|self)$/.test(text(at - 2)))) return false;
  if (family === 'python' && /^(?:global|nonlocal)$/.test(text(statementStart(tokens, at)))) return true;

  const end = endOfPath(tokens, at);
  if (text(end) === '(') return end > at + 1 && !READING_METHOD.test(text(end - 1));
  const isAssigned = CHANGE.test(text(end)) || text(end) + text(end + 1) + text(end + 2) === '>>=';
  if (end > at + 1 && isAssigned) return true;
  // Python's own assignments are declarations, so the scope has counted them.
  if (isFixed || (family === 'python' && !isQualified)) return false;
  const declaresAnother =
    tokens[at - 1]?.kind === 'word' && !/^(?:else|return|do|if|for|ref|out)$/.test(text(at - 1));
  if (declaresAnother) return false;
  return isAssigned || /^(?:\+\+|--|ref|out)$/.test(text(at - 1)) || isPassedToChange(program, at, end);
}

function isPassedToChange({ tokens, family, root }: Program, at: number, end: number): boolean {
  const text = (i: number): string => tokens[i]?.text ?? '';
  if (text(at - 1) === '&' && /^[(,=]$/.test(text(at - 2))) return true;
  if (text(at - 1) === '=' && text(at - 3) === '&') return true;
  const first = statementStart(tokens, at);
  if (
    text(at - 1) + text(at - 2) === '>>' &&
    (text(first + 1) === '>' || tokens.slice(first, at).some((token) => token.text.endsWith('in')))
  )
    return true;
  if (family === 'go' || family === 'script') return isInAssignedList(tokens, end);
  if (family !== 'cpp' || !/^[(,]$/.test(text(at - 1)) || !/^[),]$/.test(text(end))) return false;
  let [open, position] = [at - 1, 0];
  for (let depth = 0; open > 0 && (depth > 0 || !isOpener(tokens[open])); open--) {
    depth += Number(isCloser(tokens[open])) - Number(isOpener(tokens[open]));
    if (depth === 0 && text(open) === ',') position++;
  }
  const callee = text(open - 1);
  const takesReference = descendants(root).some((node) => {
    const type =
      node.kind === 'function' && node.name === callee ? node.parameters[position]?.type : undefined;
    return type?.kind === 'reference' && type.mutable;
  });
  return takesReference || CHANGING_CALL.test(callee);
}

/** Whether the name before `end` is like the `a` of `a, b = 1, 2` or of `[a, b] = pair`. */
function isInAssignedList(tokens: readonly Token[], end: number): boolean {
  let at = end;
  while (tokens[at]?.text === ',' && tokens[at + 1]?.kind === 'word') at = endOfPath(tokens, at + 1);
  return at > end && tokens[tokens[at]?.text === ']' ? at + 1 : at]?.text === '=';
}

function statementStart(tokens: readonly Token[], at: number): number {
  let start = at;
  while (start > 0 && ![';', '{', '}'].includes(tokens[start - 1].text)) start--;
  return start;
}

/** Returns the index of the token after `name[i].field`. */
function endOfPath(tokens: readonly Token[], at: number): number {
  let end = at + 1;
  for (let depth = 0; end < tokens.length; end++) {
    const { text } = tokens[end];
    if (depth === 0 && text === '.') end++;
    else if (depth === 0 && text !== '[') break;
    else depth += Number(isOpener(tokens[end])) - Number(isCloser(tokens[end]));
  }
  return end;
}
