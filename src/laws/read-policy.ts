/** Reads a policy from a source file or from the settings. */
import type { Role, TestedPolicy } from './test/tested-policy.ts';
import { NUMBER_TYPES, WIDTHS } from '../core/numbers/number-types.ts';
import type { NumberType } from '../core/numbers/numeric.ts';
import { ifReadable, InputError, type Span } from '../syntax/input-error.ts';
import type { Language } from '../syntax/languages/language.ts';
import { NOTATION } from '../syntax/languages/neutral.ts';
import { JAVASCRIPT } from '../syntax/languages/precedence.ts';
import { BIG, F64, I32, I64, U32, U64 } from '../syntax/languages/scalar-types.ts';
import { languageOf } from '../syntax/languages/table.ts';
import { Source } from '../syntax/source/source.ts';
import { type FoundPolicy, type FunctionPart, partOf } from './find/candidate.ts';
import { choosePolicy, type PolicyRequest } from './find/choose.ts';
import { returning } from '../syntax/programs/control.ts';
import { parseExpressions, parseProgram, type Program } from '../syntax/programs/program.ts';
import { familyOf, PARSED_LANGUAGES } from '../syntax/programs/tokens.ts';
import { nameAt, nodeAt } from '../syntax/programs/tree.ts';
import { Interpreter } from './interpret/interpreter.ts';
import { memoized } from './interpret/memoized.ts';
import type { Scalar } from './interpret/values.ts';
import { numbersIn, presentShape } from './assemble/shape.ts';
import { type Monoid, monoidOf, testedPolicyOf } from './assemble/tested-policy.ts';

export interface PolicyInSource {
  readonly text: string;
  readonly languageId: string;
  readonly cursor?: number;
  readonly answers?: readonly string[];
}

export interface PolicyInSettings {
  readonly name: string;
  readonly identity: string;
  readonly combine: string;
  readonly updateBlock?: string;
  readonly addToBlock?: string;
  readonly numberType?: NumberType;
}

/** The user's own policy, read but never executed. */
export interface UserPolicy {
  readonly name: string;
  /** The number type that is closest to the type in its signature. For a struct, the widest field decides. */
  readonly numberType: NumberType;
  readonly tested: readonly { role: Role; name: string; span: Span }[];
  /** The functions that were found and cannot be tested. Each reason is a full sentence. */
  readonly untested: readonly { name: string; span: Span; reason: string }[];
  /** Returns its functions, computing in `numberType`. They throw an InputError on code that cannot be read. */
  instantiate(numberType: NumberType): TestedPolicy;
}

const SCALARS: Readonly<Record<NumberType, Scalar>> = {
  exact: BIG,
  i32: I32,
  u32: U32,
  i64: I64,
  u64: U64,
  f64: F64,
};

export function readPolicy(spec: PolicyInSource, { wasSaved = false } = {}): UserPolicy {
  const isTestedAsMapping = (name: string): boolean => {
    const policy = ifReadable(() =>
      read(renamed(spec, name, 'mapping'), { wasSaved, isTestedAsMapping: () => false }),
    );
    return policy?.tested.some(({ role }) => role === 'mapping') ?? false;
  };
  return read(spec, { wasSaved, isTestedAsMapping });
}

function renamed(spec: PolicyInSource, from: string, to: string): PolicyInSource {
  const rename = (text: string): string => text.replaceAll(/\w+/g, (word) => (word === from ? to : word));
  const { text, cursor } = spec;
  return { ...spec, text: rename(text), cursor: cursor && rename(text.slice(0, cursor)).length };
}

function read(
  { text, languageId, cursor, answers = [] }: PolicyInSource,
  options: Pick<PolicyRequest, 'wasSaved' | 'isTestedAsMapping'>,
): UserPolicy {
  const source = new Source(text, languageOf(languageId));
  const family = familyOf(source.language);
  if (!family) {
    const languages = `${PARSED_LANGUAGES.slice(0, -1).join(', ')} and ${PARSED_LANGUAGES.at(-1)}`;
    throw new InputError(
      `Range Lens cannot read a policy in ${source.language.name}. It reads ${languages}.`,
      {
        start: 0,
        end: 0,
      },
    );
  }
  const program = parseProgram(source, family);
  const monoidIn = (run: Interpreter): Monoid => {
    const isUsable = (candidate: FoundPolicy): boolean =>
      ifReadable(() => monoidOf(run, candidate)) !== undefined;
    return monoidOf(run, choosePolicy(run, { ...options, cursor, answers, isUsable }));
  };
  const own = monoidIn(new Interpreter(program));
  const from = numbersIn(own.shape)
    .map(({ type }) => type)
    .reduce((a, b) => (widthOf(b) > widthOf(a) ? b : a));
  const everywhere = presentShape(own.shape).kind === 'number';
  return userPolicy(own, numberTypeOf(from), (to) =>
    monoidIn(new Interpreter(program, { from, to, everywhere })),
  );
}

/** The expressions of a policy in the settings. */
const POLICY_NOTATION: Language = { ...NOTATION, precedence: JAVASCRIPT, complement: '~' };

const PARAMETERS = {
  identity: [],
  combine: ['a', 'b'],
  updateBlock: ['block', 'newValue', 'oldValue'],
  addToBlock: ['block', 'delta', 'length'],
} as const;

export function policyFromSettings(setting: PolicyInSettings): UserPolicy {
  const roles = (['identity', 'combine', 'updateBlock', 'addToBlock'] as const).filter(
    (role) => setting[role] !== undefined,
  );
  const program: Program = parseExpressions(
    roles.map((role) => setting[role] ?? ''),
    POLICY_NOTATION,
  );
  const monoidIn = (to: Scalar): Monoid => {
    const run = new Interpreter(program, { from: to, to, everywhere: true });
    const parts = Object.fromEntries(
      program.root.items.map((body, i): [string, FunctionPart] => {
        const parameters = PARAMETERS[roles[i]].map((name) =>
          nodeAt(body, 'declare', { target: nameAt(body, name) }),
        );
        const node = nodeAt(body, 'function', {
          name: '',
          nameSpan: body,
          typeParameters: [],
          parameters,
          body: returning(body),
        });
        return [roles[i], partOf({ node, scope: run.names.root }, roles[i])];
      }),
    );
    return monoidOf(run, {
      name: setting.name,
      parts: { ...parts, combine: parts.combine },
      untested: [],
      homes: [],
      uses: [],
    });
  };
  const { numberType = 'exact' } = setting;
  const policy = userPolicy(monoidIn(SCALARS[numberType]), numberType, monoidIn);
  const [unreadable] = policy.untested;
  if (unreadable) throw new InputError(unreadable.reason, unreadable.span);
  return policy;
}

const widthOf = ({ kind, width }: Scalar): number =>
  kind === 'bool' ? 0 : kind === 'float' ? Infinity : (width?.bits ?? 1000);

function numberTypeOf({ kind, width }: Scalar): NumberType {
  const sameWidth = (name: NumberType): boolean =>
    WIDTHS[name]?.bits === width?.bits && WIDTHS[name]?.signed === width?.signed;
  return kind === 'float' ? 'f64' : (NUMBER_TYPES.find(sameWidth) ?? 'exact');
}

function userPolicy(own: Monoid, numberType: NumberType, inType: (type: Scalar) => Monoid): UserPolicy {
  const instances = new Map([[numberType, testedPolicyOf(own)]]);
  return {
    name: own.assembly.candidate.name,
    numberType,
    tested: own.assembly.tested(),
    untested: own.assembly.untested(),
    instantiate: (type) => memoized(instances, type, () => testedPolicyOf(inType(SCALARS[type]))),
  };
}
