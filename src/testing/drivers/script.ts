/** The parts of a driver that every language shares: the calls, their arguments and their comments. */
import { hasArray } from '../problem/operations.ts';
import type { Call, Parameter, Role } from './class-info.ts';
import type { Plan, Step } from './plan.ts';

/** Marks code that could not be generated. The name is undefined, so the driver fails until it is replaced. */
export const TODO = 'TODO';

/** How one language writes the arguments that do not come from the input. */
export interface ArgumentSyntax {
  readonly combine: string;
  readonly identity: string;
  /** Converts an argument to the type of its parameter. */
  readonly convert?: (argument: string, role: Role, parameter: Parameter) => string;
}

/** The part of a driver that handles one kind of operation. */
export interface Branch {
  readonly code: number;
  readonly variables: Step['variables'];
  readonly isQuery: boolean;
  readonly call: string;
  readonly comment: string;
}

export interface Script {
  /** The values of the input go to the indices [first, end). Undefined if the input has no array. */
  readonly array: { readonly first: number; readonly end: string } | undefined;
  readonly constructorArguments: string;
  readonly builds: readonly string[];
  /** The call that stores a[k] in the class. The driver makes it for each k in [0, n). */
  readonly fill: string | undefined;
  readonly branches: readonly Branch[];
}

export interface Writer {
  readonly comment: string;
  readonly fileName: (stem: string) => string;
  /** The lines after the opening comment. */
  readonly write: (plan: Plan, userFile: string, driverFile: string) => string[];
}

const plus = (name: string, amount: number): string =>
  amount === 0 ? name : `${name} ${amount < 0 ? '-' : '+'} ${Math.abs(amount)}`;

export function scriptOf(
  plan: Plan,
  { combine, identity, convert = (argument) => argument }: ArgumentSyntax,
): Script {
  const { info, problem, halfOpen, padded, fill, steps } = plan;
  const base = Number(problem.oneBased);
  const childrenOfZero = /(?:\b2\s*\*\s*\w+|\*\s*2|<<\s*1\s*\))\s*\)?\s*\+\s*2\b/.test(info.code);
  const usual: Record<Role, string> = {
    i: 'i',
    l: 'l',
    r: 'r',
    x: 'x',
    array: 'a',
    size: 'n',
    combine,
    identity,
    root: childrenOfZero ? '0' : '1',
    low: String(base),
    high: plus('n', base + Number(halfOpen) - 1),
    unknown: TODO,
  };
  const argumentsOf = ({ method, roles }: Call, special: Partial<Record<Role, string>> = {}): string => {
    // A one-based class that allocates exactly the size that it is given expects its caller to count the unused 0.
    const countsZero =
      base === 1 &&
      !roles.includes('array') &&
      /[([*]\s*(?:\w+\.)?\w+\s*(?:[),\]\n]|$)/.test(method.body) &&
      !/\+\s*\d|\+\+|<<|\d\s*\*|\*\s*\d/.test(method.body);
    const values = { ...usual, ...(countsZero && { size: 'n + 1' }), ...special };
    return roles.map((role, i) => convert(values[role], role, method.parameters[i])).join(', ');
  };
  const callText = (call: Call | undefined, special?: Partial<Record<Role, string>>): string =>
    call ? `tested.${call.method.name}(${argumentsOf(call, special)})` : TODO;
  const index = plus('k', base);
  const [constructor] = info.constructors;
  return {
    array: hasArray(problem) ? { first: Number(padded), end: plus('n', Number(padded)) } : undefined,
    constructorArguments: argumentsOf(constructor),
    builds: info.builds.map((call) => callText(call)),
    fill:
      fill && callText(fill.call, { i: index, l: index, r: plus('k', base + Number(halfOpen)), x: 'a[k]' }),
    branches: steps.map(({ call, variables, effect }, i) => {
      const isQuery = !variables.includes('x');
      const text = callText(call);
      return {
        code: i + 1,
        variables,
        isQuery,
        call: isQuery && call && returnsObject(plan, call) ? `${text}.${TODO}()` : text,
        comment: isQuery ? `QUERY: ${effect}` : `UPDATE: ${effect}`,
      };
    }),
  };
}

/** Only the user knows which field of a node is the answer. */
function returnsObject({ info }: Plan, { method }: Call): boolean {
  const names = method.returnType.match(/\w+/g) ?? [];
  return names.some(
    (name) =>
      /^(?:pair|tuple|vector)$/.test(name) ||
      new RegExp(`\\b(?:class|struct|interface)\\s+${name}\\s*[{:(]`).test(info.source.code),
  );
}

const OPERATORS: Readonly<Record<string, string>> = { sum: '+', product: '*', and: '&', or: '|', xor: '^' };

/** Returns the code that combines `u` and `v`. `functionNamed` gives the language's name for min, max or gcd. */
export const combined = (policy: string, functionNamed: (name: string) => string): string =>
  policy in OPERATORS ? `u ${OPERATORS[policy]} v` : `${functionNamed(policy)}(u, v)`;

export const identityOf = (policy: string, lowest: string, highest: string): string =>
  ({ product: '1', and: '-1', min: highest, max: lowest })[policy] ?? '0';

/** The chain of `if` statements of a language with braces. */
export const bracedBranches = (
  branches: readonly Branch[],
  read: (variables: Step['variables']) => string[],
  print: (call: string) => string,
): string[] => [
  ...branches.flatMap(({ code, variables, isQuery, call, comment }) => [
    `${code === 1 ? '' : '} else '}if (code == ${code}) {`,
    ...indent([...read(variables), `${isQuery ? print(call) : call}; // ${comment}`]),
  ]),
  '}',
];

export const indent = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

export const when = (condition: unknown, ...lines: string[]): string[] => (condition ? lines : []);
