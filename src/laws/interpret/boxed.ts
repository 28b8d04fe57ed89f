/** Java's `==` on two objects such as `Long` tests whether they are the same object, which is not tracked. */
import { lastName, type Node, type NodeOf } from '../../syntax/programs/tree.ts';
import { ifReadable } from '../../syntax/input-error.ts';
import { refusal } from './refusals.ts';
import type { Context, Runtime } from './runtime.ts';
import type { ScopeEntry, Scope } from './scope.ts';
import type { Binary } from './operators.ts';
import { isNumber, isScalar } from './values.ts';

const BOXED = /^(?:Long|Integer|Short|Byte|Character|Double|Float)$/;

/** A type parameter can only be an object type. */
function isBoxedType(type: Node, scope: Scope, run: Runtime): boolean {
  if (type.kind === 'repeat') return isBoxedType(type.value, scope, run);
  const found = ifReadable(() => run.types.find(type, scope));
  return /^[A-Z]/.test(lastName(type)) && (!found || (isScalar(found) && !found.count));
}

function declaresBoxed({ node, scope, value }: ScopeEntry, run: Runtime): boolean {
  const type = node.kind === 'function' ? node.result : node.kind === 'declare' ? node.type : undefined;
  if (type && lastName(type) !== 'var') return isBoxedType(type, scope, run);
  if (value && scope.node.kind === 'function') return mayBeBoxed(value, scope, run);
  // A variable without a type, such as a lambda's parameter, can be boxed only if the file uses such a type.
  const { tokens } = run.program;
  return tokens.some(({ text }, i) => BOXED.test(text) && !/^[.:]/.test(tokens[i + 1]?.text));
}

function mayBeBoxed(node: Node, scope: Scope, run: Runtime): boolean {
  const inner = (part: Node | undefined): boolean => part !== undefined && mayBeBoxed(part, scope, run);
  switch (node.kind) {
    case 'name':
      return BOXED.test(node.name) || run.names.entries(node, scope).some((each) => declaresBoxed(each, run));
    case 'member': {
      const members = run.names.scopes.flatMap((each) =>
        each.node.kind === 'class' ? each.own(node.name) : [],
      );
      return node.name === 'valueOf' || members.some((each) => declaresBoxed(each, run));
    }
    case 'call':
      return node.callee.kind === 'repeat' ? isBoxedType(node.callee, scope, run) : inner(node.callee);
    case 'index':
      return inner(node.object);
    case 'assign':
      return inner(node.target);
    case 'if':
      return inner(node.yes) || inner(node.no);
    case 'cast':
    case 'braces':
      return node.type !== undefined && isBoxedType(node.type, scope, run);
    default:
      return false;
  }
}

/** Makes `==` and `!=` throw an InputError for two numbers that may both be objects. */
export function refusingBoxed(apply: Binary, node: NodeOf<'binary'>, { run, scope }: Context): Binary {
  const isEquality = run.family === 'java' && /^[=!]=$/.test(node.operator);
  if (!isEquality || ![node.left, node.right].every((side) => mayBeBoxed(side, scope, run))) return apply;
  return (a, b) => {
    if (isNumber(a) && isNumber(b) && a.type.kind !== 'bool' && !a.type.count)
      throw refusal(
        run.program,
        node,
        'may compare two objects, and not their numbers. Use equals, or cast one side to a type such as long',
      );
    return apply(a, b);
  };
}
