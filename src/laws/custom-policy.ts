import { checkLaws } from './test/check-laws.ts';
import { isNumber, present } from './test/fields.ts';
import type { LawName, Verdict } from './test/law.ts';
import { NotAllowed, type Value } from './test/tested-policy.ts';
import { withOwnTags } from './test/tag-replay.ts';
import { Fault } from '../core/numbers/fault.ts';
import type { Num, NumberType } from '../core/numbers/numeric.ts';
import type { NumericPolicy, PolicyDefinition } from '../core/policies/definition.ts';
import { POLICIES } from '../core/policies/registry.ts';
import { Refusal } from '../core/refusal.ts';
import {
  policyFromSettings,
  type PolicyInSettings,
  type PolicyInSource,
  readPolicy,
  type UserPolicy,
} from './read-policy.ts';

/**
 * Everything that is needed to read a policy again. With `replays`, the policy applies the lazy tags from the
 * counterexample of that law.
 */
export type PolicySpec = (PolicyInSource & { readonly replays?: LawName }) | PolicyInSettings;

/** Null is the aggregate of an empty range, for a policy that has no identity or uses `None` as its identity. */
type Aggregate = Num | null;

/** The laws that the panel's own computations depend on. */
const LAWS_OF_THE_PANEL: readonly LawName[] = ['identity', 'associativity', 'update', 'range-add'];

/** Wraps a user's function so that it returns NaN if it fails, or if one of its arguments is NaN. */
const orNaN =
  <Args extends Value[]>(calculate: (...args: Args) => Value) =>
  (...args: Args): Aggregate => {
    try {
      const result = args.some((value) => Number.isNaN(value)) ? NaN : calculate(...args);
      return result === null || isNumber(result) ? result : NaN;
    } catch (error) {
      if (error instanceof Fault || error instanceof NotAllowed) return NaN;
      throw error;
    }
  };

/** The user's policy. It can be used wherever a built-in policy can, even if it breaks a law. */
export class CustomPolicy implements PolicyDefinition<Aggregate> {
  readonly domain = 'numbers';
  readonly growth = 'unknown';
  readonly description = 'Your policy';
  readonly name: string;
  readonly spec: PolicySpec;
  readonly read: UserPolicy;
  /** Whether its aggregates are plain numbers. The panel cannot show structs or tuples. */
  readonly worksOnNumbers: boolean;
  readonly #verdicts = new Map<NumberType, Verdict[]>();

  /** Throws an InputError if the policy cannot be read. */
  constructor(spec: PolicySpec, options: { wasSaved?: boolean } = {}) {
    this.spec = spec;
    this.read = 'text' in spec ? readPolicy(spec, options) : policyFromSettings(spec);
    const { name, numberType } = this.read;
    this.name = POLICIES.some((builtIn) => builtIn.name === name) ? `${name} (yours)` : name;
    this.worksOnNumbers = present(this.read.instantiate(numberType).sort).kind === 'number';
  }

  get replays(): LawName | undefined {
    return 'text' in this.spec ? this.spec.replays : undefined;
  }

  /** Throws a Refusal if the panel cannot use the policy. */
  checkUsable(): void {
    if (!this.worksOnNumbers)
      throw new Refusal(
        `${this.name} works on structs or tuples, but the panel shows only plain numbers. You can still test it with Check Policy.`,
      );
  }

  create(_: unknown, type: NumberType): NumericPolicy<Aggregate> {
    this.checkUsable();
    const policy = this.read.instantiate(type);
    const { identity, combine, updateBlock, addToBlock } = policy.functions;
    const combined = orNaN(combine);
    const replayed = this.replays && this.verdicts(type).find(({ law }) => law === this.replays);
    const updates = replayed?.counterexample?.replay?.updates;
    return {
      identity: identity ? orNaN(identity) : () => null,
      combine: identity ? combined : (a, b) => (a === null ? b : b === null ? a : combined(a, b)),
      lower: (aggregate) => aggregate ?? NaN,
      updateBlock: updateBlock && orNaN(updateBlock),
      onBlocks: ({ multiply, add }, length) =>
        addToBlock && multiply === 1 ? (block) => orNaN(addToBlock)(block, add, length) : undefined,
      adaptRule: updates && ((rule) => withOwnTags(rule, policy, updates)),
    };
  }

  /** Returns one verdict for each law whose functions the policy has. */
  verdicts(type: NumberType = this.read.numberType): Verdict[] {
    let verdicts = this.#verdicts.get(type);
    if (!verdicts) {
      verdicts = checkLaws(this.read.instantiate(type));
      this.#verdicts.set(type, verdicts);
    }
    return verdicts;
  }
}

/** Returns the failed laws that can make a number in the panel wrong. A built-in policy has none. */
export const brokenLaws = (policy: PolicyDefinition, type: NumberType): Verdict[] =>
  policy instanceof CustomPolicy
    ? policy
        .verdicts(type)
        .filter(
          ({ law, counterexample }) =>
            counterexample && (LAWS_OF_THE_PANEL.includes(law) || law === policy.replays),
        )
    : [];
