import { NotAllowed, type Role } from '../test/tested-policy.ts';
import { Fault } from '../../core/numbers/fault.ts';
import { InputError } from '../../syntax/input-error.ts';
import type { FoundPolicy, Named, Parts, Untested } from '../find/candidate.ts';
import type { Interpreter } from '../interpret/interpreter.ts';
import { type Type, Unreadable } from '../interpret/values.ts';

/** A policy while its functions are being prepared. It records which of them cannot be tested, and why. */
export class Assembly {
  readonly run: Interpreter;
  readonly candidate: FoundPolicy;
  /** The declared type of the values, if the language has one. */
  valueType: Type | undefined;
  readonly #reasons = new Map<Role, string>();

  constructor(run: Interpreter, candidate: FoundPolicy) {
    this.run = run;
    this.candidate = candidate;
  }

  /** Runs `work` with a new budget. If it fails, the error is reported at `part`. */
  at<T>(part: Named, work: () => T): T {
    this.run.budget.start();
    try {
      return work();
    } catch (error) {
      if (error instanceof Unreadable || error instanceof Fault)
        throw new InputError(`${part.name} ${error.message}.`, part.span);
      throw error instanceof NotAllowed
        ? new InputError(`${part.name} has no value. ${error.message}`, part.span)
        : error;
    }
  }

  /** Prepares an optional part of the policy. If that fails, the part is recorded as not tested. */
  optional<R extends Role, T>(role: R, prepare: (part: NonNullable<Parts[R]>) => T): T | undefined {
    const part = this.candidate.parts[role];
    if (!part || this.#reasons.has(role)) return undefined;
    try {
      return this.at(part, () => prepare(part));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.leaveOut(role, error.message);
      return undefined;
    }
  }

  leaveOut(role: Role, reason: string): void {
    if (!this.#reasons.has(role)) this.#reasons.set(role, reason);
  }

  tested(): (Named & { role: Role })[] {
    return this.#parts().filter(({ role }) => !this.#reasons.has(role));
  }

  untested(): Untested[] {
    const own = this.#parts().flatMap(({ role, name, span }) => {
      const reason = this.#reasons.get(role);
      return reason === undefined ? [] : [{ name, span, reason }];
    });
    return [...own, ...this.candidate.untested.map(({ name, span, reason }) => ({ name, span, reason }))];
  }

  #parts(): (Named & { role: Role })[] {
    const roles = [
      'combine',
      'identity',
      'updateBlock',
      'addToBlock',
      'mapping',
      'composition',
      'tagIdentity',
    ] as const;
    return roles.flatMap((role) => {
      const part = this.candidate.parts[role];
      return part ? [{ role, name: part.name, span: part.span }] : [];
    });
  }
}
