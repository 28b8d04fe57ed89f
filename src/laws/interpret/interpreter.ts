import { NotAllowed } from '../test/tested-policy.ts';
import { Fault } from '../../core/numbers/fault.ts';
import type { Num } from '../../core/numbers/numeric.ts';
import type { Machine } from '../../syntax/expressions/machine.ts';
import { InputError, quote, type Span } from '../../syntax/input-error.ts';
import { BIG } from '../../syntax/languages/scalar-types.ts';
import type { Program } from '../../syntax/programs/program.ts';
import type { Family } from '../../syntax/programs/tokens.ts';
import type { FunctionNode, Node } from '../../syntax/programs/tree.ts';
import { StepBudget } from './budget.ts';
import { asConstant } from './constants.ts';
import { compile } from './expressions.ts';
import { Names } from './names.ts';
import { coerce, CONSTRUCTOR } from './objects.ts';
import { overloadsOf } from './overloads.ts';
import { compileRoutine } from './routines.ts';
import { memoized } from './memoized.ts';
import { refusal } from './refusals.ts';
import type { Override } from './declarations.ts';
import {
  type Code,
  type Context,
  Locals,
  newFrame,
  type Overloads,
  type Routine,
  type Runtime,
} from './runtime.ts';
import type { FunctionInScope, ScopeEntry, Scope } from './scope.ts';
import { Types } from './types.ts';
import { type Datum, type StructType, type Type, Unreadable, VOID } from './values.ts';

const MAX_CONSTANT_CHAIN = 40;

/** Runs a file's functions under its language's rules. A function is compiled when it is first called. */
export class Interpreter implements Runtime {
  readonly program: Program;
  readonly family: Family;
  readonly machine: Machine;
  readonly override: Override | undefined;
  readonly names: Names;
  readonly types: Types;
  readonly budget = new StepBudget();
  readonly moduli = new Set<Num>();
  readonly reached = new Set<FunctionNode>();
  at: Span = { start: 0, end: 0 };
  readonly #routines = new Map<Scope, Routine>();
  readonly #constants = new Map<ScopeEntry, Datum>();
  readonly #expressions = new Map<Scope, Map<Node, Code>>();
  readonly #methods = new Map<StructType, Map<string, Overloads>>();
  readonly #operators = new Map<StructType | undefined, Map<string, Overloads>>();
  #chain = 0;

  constructor(program: Program, override?: Override) {
    const { language } = program.source;
    this.program = program;
    this.family = program.family;
    const exactLiterals = override && language.dynamic;
    this.machine = {
      language: exactLiterals ? { ...language, literalTypes: [BIG] } : language,
      running: true,
    };
    this.override = override;
    this.types = new Types(this);
    this.names = new Names(program, (argument) => this.types.identify(argument));
  }

  /**
   * Runs one call of a policy's function with a new budget. An Unreadable error becomes an InputError with a position.
   */
  start<T>(work: () => T): T {
    this.budget.start();
    try {
      return work();
    } catch (error) {
      throw this.#located(error);
    }
  }

  /** Clears the compiled functions and the moduli, so that those of another policy do not count for the next one. */
  forgetCalls(): void {
    for (const known of [
      this.moduli,
      this.reached,
      this.#routines,
      this.#methods,
      this.#operators,
      this.#expressions,
    ])
      known.clear();
  }

  context(scope: Scope, machine: Machine = this.machine): Context {
    return { run: this, scope, locals: new Locals(), machine };
  }

  compile(node: Node, context: Context): Code {
    return compile(node, context);
  }

  coerce(datum: Datum, type: Type | undefined): Datum {
    return coerce(this, datum, type);
  }

  evaluate(node: Node, scope: Scope): Datum {
    if (this.#chain > MAX_CONSTANT_CHAIN)
      throw refusal(this.program, node, 'depends on itself, or on too long a chain of other constants');
    this.#chain++;
    try {
      const known = memoized(this.#expressions, scope, () => new Map<Node, Code>());
      const code = memoized(known, node, () =>
        compile(node, this.context(scope, { ...this.machine, running: false })),
      );
      return code(newFrame(VOID));
    } catch (error) {
      if (error instanceof Fault || error instanceof Unreadable)
        throw refusal(this.program, node, error.message);
      throw error instanceof NotAllowed
        ? refusal(
            this.program,
            node,
            'cannot be computed, because its code throws an error or takes too many steps',
          )
        : error;
    } finally {
      this.#chain--;
    }
  }

  constant(entries: readonly ScopeEntry[], use: Span): Datum {
    return memoized(this.#constants, entries[0], () => {
      const entry = asConstant(this.program, entries);
      if (!entry?.value)
        throw refusal(
          this.program,
          use,
          'is a variable that gets its value while the program runs. Make it a constant to check the policy',
        );
      const { node, value, scope } = entry;
      try {
        return this.coerce(
          this.evaluate(value, scope),
          node.kind === 'declare' ? this.types.declared(node.type, scope) : undefined,
        );
      } catch (error) {
        if (!(error instanceof InputError || error instanceof Fault)) throw error;
        throw refusal(
          this.program,
          use,
          `is defined as ${quote(this.program.source.text, value)}, which has no constant value`,
        );
      }
    });
  }

  routine(scope: Scope): Routine {
    return memoized(this.#routines, scope, () => compileRoutine(this, scope));
  }

  overloads(
    definitions: readonly FunctionInScope[],
    typeArguments?: { nodes: Node[]; scope: Scope },
  ): Overloads {
    const written = typeArguments?.nodes.map((node) => ({ node, scope: typeArguments.scope })) ?? [];
    return overloadsOf(this, definitions, written, (scope) => this.routine(scope));
  }

  methods(type: StructType, name: string): Overloads {
    const known = memoized(this.#methods, type, () => new Map<string, Overloads>());
    return memoized(known, name, () => {
      const entries = name === CONSTRUCTOR ? type.scope.entries() : this.names.members(type.scope, name);
      const wanted = ({ node }: FunctionInScope): boolean =>
        name === CONSTRUCTOR
          ? node.isConstructor === true
          : node.receiver !== undefined || !name.startsWith('operator');
      return this.overloads(this.names.definitionsOf(entries).filter(wanted));
    });
  }

  freeOperators(type: StructType | undefined, name: string): Overloads {
    const known = memoized(this.#operators, type, () => new Map<string, Overloads>());
    return memoized(known, name, () => {
      const entries = (type?.scope ?? this.names.root).chain().flatMap((scope) => scope.own(name));
      return this.overloads(this.names.definitionsOf(entries).filter(({ node }) => !node.receiver));
    });
  }

  #located(error: unknown): unknown {
    // Recursion and expressions each have a limit, but together they can still overflow the stack.
    if (error instanceof RangeError && error.message.includes('stack'))
      return new InputError(
        'This code is nested too deeply to be run. Split it into smaller parts.',
        this.at,
      );
    if (!(error instanceof Unreadable)) return error;
    return new InputError(
      `Range Lens cannot evaluate ${quote(this.program.source.text, this.at)}: it ${error.message}.`,
      this.at,
    );
  }
}
