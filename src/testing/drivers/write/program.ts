/** Writes the code of a driver, in the words of any dialect. */
import type { CallConvention } from '../fit/convention.ts';
import type { Known } from '../fit/experiments.ts';
import { statementFor } from '../fit/meanings.ts';
import type { LibraryCall } from '../read/calls.ts';
import type { DeclaredType } from '../read/library.ts';
import type { Invocation, ParameterRole } from '../read/roles.ts';
import { UNKNOWN } from '../read/value-types.ts';
import { stepsOf, takesArray, type Way } from '../read/ways.ts';
import type { DriverContext, DriverDialect } from './dialect.ts';

/** One way to build the structure, with the update that stores the values if the way does not take them. */
export interface DriverBuild {
  readonly way: Way;
  readonly filler?: Known;
}

/** One kind of operation of the input. An update goes to all objects, and a query to the one with this index. */
export interface DriverLine extends Known {
  readonly object?: number;
}

/** The expressions that depend on the convention. `padding` is the number of unused items before the values. */
type DriverFrame = Readonly<Record<'size' | 'root' | 'low' | 'high', string> & { padding: number }>;

const NUMBERS: DeclaredType = { kind: 'array', name: '' };
const SETTINGS = ['way', 'size', 'root', 'low', 'high'];

const plus = (text: string, amount: number): string =>
  amount === 0 ? text : `${text} ${amount < 0 ? '-' : '+'} ${Math.abs(amount)}`;

/** The names of one object's variables end with its number, from the second on. */
const suffixOf = (object: number): string => (object === 0 ? '' : String(object + 1));

export class DriverWriter {
  readonly #dialect: DriverDialect;
  readonly #context: DriverContext;
  readonly #calls: readonly LibraryCall[];

  /** `calls` are all that the driver makes after the build. */
  constructor(dialect: DriverDialect, context: DriverContext, calls: readonly LibraryCall[]) {
    this.#dialect = dialect;
    this.#context = context;
    this.#calls = calls;
  }

  /** The driver that the user keeps. It reads `n q; a[n]; q operations`. */
  driver(builds: readonly DriverBuild[], lines: readonly DriverLine[], convention: CallConvention): string[] {
    const dialect = this.#dialect;
    const { base, isHalfOpen, isPadded, root } = convention;
    const n = this.#name('n');
    const frameOf = ({ way }: DriverBuild): DriverFrame => ({
      size: plus(n, Number(isPadded && !takesArray(way))),
      root: String(root),
      low: String(base),
      high: plus(n, base + Number(isHalfOpen) - 1),
      padding: Number(isPadded),
    });
    const filling = (build: DriverBuild, object: number): string[] => {
      if (!build.filler) return [];
      const { call, meaning } = build.filler;
      const indices: Record<string, string> = {
        i: plus('k', base),
        l: plus('k', base),
        r: plus('k', base + Number(isHalfOpen)),
      };
      const inputs = meaning.variables.map((name) => indices[name] ?? `${this.#name('values')}[k]`);
      return dialect.repeat('k', n, [
        this.#marked(this.#call(call, object, frameOf(build), inputs), 'BUILD'),
      ]);
    };
    const branches = lines.map(({ call, meaning, object }) => [
      ...meaning.variables.map((name) =>
        this.#read(name, meaning.entry.operands.includes(name) ? 'number' : 'count'),
      ),
      ...builds.flatMap((build, i) => {
        const mark = `${call.isUpdate ? 'UPDATE' : 'QUERY'}: ${statementFor(meaning, convention)}`;
        return (object ?? i) === i
          ? [this.#marked(this.#operation(call, i, frameOf(build), meaning.variables), mark)]
          : [];
      }),
    ]);
    return this.#program([
      ...builds.flatMap((build, i) => [...this.#setUp(build.way, i, frameOf(build)), ...filling(build, i)]),
      ...this.#loop(branches),
    ]);
  }

  /**
   * The driver for the experiments. After the array it reads which way to build and what to pass for it. Then it makes
   * each call with the numbers as they are, so that one compilation serves every convention and meaning.
   */
  trialDriver(ways: readonly Way[]): string[] {
    const dialect = this.#dialect;
    const [way, size, root, low, high] = SETTINGS.map((_, i) => `settings[${i}]`);
    const frame = { size, root, low, high, padding: 0 };
    const branches = this.#calls.map((call) => {
      const inputs = Array.from({ length: call.inputs }, (_, i) => `input${i + 1}`);
      return [
        ...inputs.map((name) => this.#read(name, 'count')),
        this.#operation(call, 0, frame, inputs) + dialect.end,
      ];
    });
    return this.#program([
      ...this.#readArray('settings', String(SETTINGS.length)),
      ...ways.flatMap((each, i) =>
        dialect.when(`${way} == ${i}`, [...this.#setUp(each, 0, frame), ...this.#loop(branches)]),
      ),
    ]);
  }

  #program(body: readonly string[]): string[] {
    const [n, q, values] = ['n', 'q', 'values'].map((name) => this.#name(name));
    const start = [this.#read(n, 'count'), this.#read(q, 'count'), ...this.#readArray(values, n)];
    return this.#dialect.program([...start, ...body], this.#context);
  }

  #loop(branches: readonly string[][]): string[] {
    const dialect = this.#dialect;
    const chosen = branches.flatMap((body, i) => dialect.when(`code == ${i + 1}`, body));
    return dialect.repeat('k', this.#name('q'), [this.#read('code', 'count'), ...chosen]);
  }

  #setUp(way: Way, object: number, frame: DriverFrame): string[] {
    const [dialect, context] = [this.#dialect, this.#context];
    const { creator, builds, globalSize, globalArray } = way;
    const n = this.#name('n');
    const [array, store, tested] = ['a', 'store', 'tested'].map((name) =>
      this.#name(name + suffixOf(object)),
    );
    const typeFor = (role: ParameterRole, steps: readonly Invocation[]): DeclaredType | undefined =>
      steps.flatMap(({ routine, roles }) => routine.parameters[roles.indexOf(role)]?.type ?? []).at(0);
    const all = [...stepsOf(way), ...this.#calls];
    const copy = (target: string, type: DeclaredType): string[] =>
      dialect.repeat('k', n, [
        `${target}[${plus('k', frame.padding)}] = ${dialect.number(`${this.#name('values')}[k]`, type, true, context)}${dialect.end}`,
      ]);
    const lines: string[] = [];
    const isFixed = globalArray?.type.form === 'fixed';
    const arrayType = typeFor('array', all) ?? (isFixed ? undefined : globalArray?.type);
    if (arrayType)
      lines.push(
        ...dialect.newArray(array, arrayType, plus(n, frame.padding), context),
        ...copy(array, arrayType),
      );
    if (globalArray && isFixed) lines.push(...copy(dialect.outer(globalArray, context), globalArray.type));
    else if (globalArray)
      lines.push(
        this.#marked(
          `${dialect.outer(globalArray, context)} = ${dialect.array(array, globalArray.type)}`,
          'BUILD',
        ),
      );
    if (globalSize)
      lines.push(
        this.#marked(
          `${dialect.outer(globalSize, context)} = ${dialect.number(frame.size, globalSize.type, false, context)}`,
          'BUILD',
        ),
      );

    const storeType = typeFor('store', all);
    const maker =
      storeType && !typeFor('store', stepsOf(way))
        ? builds.findLast(({ routine }) => routine.result)
        : undefined;
    // A recursive tree has up to four nodes for each value.
    if (storeType && !maker) lines.push(...dialect.newArray(store, storeType, `4 * ${n} + 4`, context));
    if (context.library.name !== '') {
      const args = creator ? this.#arguments(creator, object, frame, []) : '';
      lines.push(this.#marked(dialect.create(tested, creator?.routine, args, frame.size, context), 'BUILD'));
    }
    for (const build of builds) {
      const call = this.#call(build, object, frame, []);
      lines.push(this.#marked(build === maker ? dialect.declare(store, call, 'object') : call, 'BUILD'));
    }
    return lines;
  }

  #operation(call: LibraryCall, object: number, frame: DriverFrame, inputs: readonly string[]): string {
    const text = this.#call(call, object, frame, inputs);
    return call.isUpdate ? text : this.#dialect.print(text + call.field);
  }

  #call(invocation: Invocation, object: number, frame: DriverFrame, inputs: readonly string[]): string {
    const { routine } = invocation;
    const callee =
      routine.kind === 'method'
        ? `${this.#name(`tested${suffixOf(object)}`)}.${routine.name}`
        : this.#dialect.outer(routine, this.#context);
    return `${callee}(${this.#arguments(invocation, object, frame, inputs)})`;
  }

  #arguments(invocation: Invocation, object: number, frame: DriverFrame, inputs: readonly string[]): string {
    const [dialect, context, waiting] = [this.#dialect, this.#context, [...inputs]];
    const { routine, roles } = invocation;
    const takesValue = 'isUpdate' in invocation && invocation.isUpdate === true;
    const number = (text: string | undefined, type: DeclaredType, isValue = false): string =>
      dialect.number(text ?? '', type, isValue, context);
    const arrayOf = (name: string, type: DeclaredType): string =>
      dialect.array(
        this.#name(name + suffixOf(object)),
        roles.includes('end') ? { ...type, form: 'plain' } : type,
      );
    const argumentFor = (role: ParameterRole, i: number): string => {
      const { name, type } = routine.parameters[i];
      switch (role) {
        case 'input':
          return number(waiting.shift(), type, takesValue && waiting.length === 0);
        case 'range':
          return waiting
            .splice(0, 2)
            .map((end) => number(end, { ...UNKNOWN, name: 'usize' }))
            .join(type.name === 'RangeInclusive' ? '..=' : '..');
        case 'end':
          return `${arrayOf('a', type)} + ${this.#name('n')}`;
        case 'array':
          return arrayOf('a', type);
        case 'store':
          return arrayOf('store', type);
        case 'combine':
          return dialect.combine(routine, context);
        case 'identity':
          return dialect.identity(type, context);
        case 'unknown':
          return context.given.get(name) ?? name;
        default:
          return number(frame[role], type);
      }
    };
    return roles.map(argumentFor).join(', ');
  }

  #read(name: string, kind: 'count' | 'number'): string {
    return this.#dialect.declare(name, this.#dialect.read, kind) + this.#dialect.end;
  }

  #readArray(name: string, length: string): string[] {
    const dialect = this.#dialect;
    return [
      ...dialect.newArray(name, NUMBERS, length, this.#context),
      ...dialect.repeat('k', length, [`${name}[k] = ${dialect.read}${dialect.end}`]),
    ];
  }

  #marked(statement: string, mark: string): string {
    return `${statement}${this.#dialect.end}  ${this.#dialect.comment} ${mark}`;
  }

  /** In Go, a variable of the driver would hide a global variable with the same name. */
  #name(wanted: string): string {
    const { language, globals } = this.#context.library;
    return language === 'go' && globals.some(({ name }) => name === wanted) ? `${wanted}_` : wanted;
  }
}
