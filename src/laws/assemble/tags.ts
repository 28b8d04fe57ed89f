/** Prepares the functions of a policy that work on lazy tags: its mapping, its composition and its empty tag. */
import { shown } from '../test/fields.ts';
import type { PolicyFunctions, Tags, Value } from '../test/tested-policy.ts';
import { ifReadable, InputError } from '../../syntax/input-error.ts';
import { I32 } from '../../syntax/languages/scalar-types.ts';
import type { FunctionPart } from '../find/candidate.ts';
import { converted } from '../interpret/arithmetic.ts';
import type { Runtime } from '../interpret/runtime.ts';
import { type Datum, isScalar } from '../interpret/values.ts';
import type { Assembly } from './assembly.ts';
import { type Caller, callerOf, type Input, thunkOf } from './callers.ts';
import {
  appliedFirst,
  checkTagIsPassedAsItIs,
  isSameType,
  maySkipEmptyTag,
  rangeArguments,
  valuePosition,
} from './conventions.ts';
import { narrow, refusePacking } from './domains.ts';
import { shapeOf } from './infer-shape.ts';
import { probe } from './probe.ts';
import { numbersIn, presentShape, type ValueShape, toDatum, toValue } from './shape.ts';

export interface TagFunctions {
  readonly functions: Pick<PolicyFunctions, 'mapping' | 'composition' | 'tagIdentity'>;
  readonly shape: ValueShape;
  readonly appliedFirst: Tags['appliedFirst'];
}

type Mapping = NonNullable<PolicyFunctions['mapping']>;

/**
 * Throws an InputError if the mapping cannot be tested. Other parts that cannot be tested are recorded in the assembly.
 */
export function tagFunctionsOf(assembly: Assembly, part: FunctionPart, values: ValueShape): TagFunctions {
  const { run, candidate } = assembly;
  checkTagIsPassedAsItIs(run, candidate);
  const caller = callerOf(run, part, part.onObject);
  const main = mainInputs(caller);
  const position = part.onObject ? 0 : valuePosition(run, candidate, main, assembly.valueType);
  const [value, tag] = position === 0 ? main : main.toReversed();

  const composer = assembly.optional('composition', (each) => callerOf(run, each, each.onObject));
  const sample = assembly.optional('tagIdentity', (each) =>
    run.start(() => run.coerce(thunkOf(run, each)(), tag.type)),
  );
  const users = [tag, ...(composer ? mainInputs(composer) : [])];
  const shape = shapeOf(run, { type: tag.type, sample, users });

  const mappingWith = (tagInput: Input): Mapping =>
    mappingOf(assembly, part, caller, tagInput, { values, tags: shape });
  const resultsOf = (each: Mapping): string =>
    probe([shape, values], [], ([f, x]) => each(f, x, 2))
      .map((result) => result !== undefined && shown(result))
      .join();
  const mapping = mappingWith(tag);
  const results = resultsOf(mapping);
  if (position === undefined && (ifReadable(() => resultsOf(mappingWith(value))) ?? results) !== results)
    throw new InputError(
      'Range Lens cannot tell which of its parameters is the tag. Name the tag “f” and the value “x”.',
      part.span,
    );

  const empty =
    sample &&
    assembly.optional('tagIdentity', ({ span }) => {
      const given = run.start(() => toValue(run, shape, sample));
      if (isSentinel(mapping, given, { values, tags: shape }) && maySkipEmptyTag(run, candidate))
        throw new InputError(
          'It seems to be a special value that means “no tag”, which the tree never passes to the mapping.',
          span,
        );
      return given;
    });
  const composition =
    composer &&
    assembly.optional('composition', (each) => compositionOf(assembly, each, composer, shape, empty));
  refusePacking(run, part);
  if (composition) narrow(run, shape, composition, false);
  shareResidues(values, shape);
  const functions = { mapping, composition, tagIdentity: empty === undefined ? undefined : () => empty };
  return { functions, shape, appliedFirst: appliedFirst(run, candidate, position !== 0) };
}

/**
 * Returns the two inputs that are not a length or an end of a range. Without a hint from types or names, they are the
 * first two.
 */
function mainInputs({ inputs }: Caller): Input[] {
  const structs = inputs.filter(({ type }) => type?.kind === 'struct');
  const others = inputs.filter(({ name }) => !/^(?:len|length|size|sz|width|l|r)$/.test(name));
  return [structs, others].find(({ length }) => length === 2) ?? inputs.slice(0, 2);
}

function rangesOf(run: Runtime, part: FunctionPart, caller: Caller): (length: number) => number[] {
  const main = mainInputs(caller);
  const others = caller.inputs.filter((input) => !main.includes(input));
  return rangeArguments(run, part, others);
}

interface Shapes {
  readonly values: ValueShape;
  readonly tags: ValueShape;
}

function mappingOf(
  { run }: Assembly,
  part: FunctionPart,
  caller: Caller,
  tag: Input,
  { values, tags }: Shapes,
): Mapping {
  const main = mainInputs(caller);
  const ranges = rangesOf(run, part, caller);
  return (f, x, length) =>
    run.start(() => {
      const rest = ranges(length);
      const args = caller.inputs.map((input): Datum => {
        if (main.includes(input)) return input === tag ? toDatum(tags, f) : toDatum(values, x);
        const type = isScalar(input.type) ? input.type : run.machine.language.literalTypes[0];
        return converted({ value: rest.shift() ?? 0, type: I32 }, type, run.machine);
      });
      return toValue(run, values, caller.call(args));
    });
}

/** Whether the mapping only assigns, and the empty tag assigns too. That tag is then a sentinel that means "no tag". */
function isSentinel(mapping: Mapping, empty: Value, { values, tags }: Shapes): boolean {
  const differ = (a: Value, b: Value): number => Number(shown(a) !== shown(b));
  const changes = probe([values], [], ([x]) => differ(mapping(empty, x, 1), x));
  const remembers = probe([tags, tags, values], [], ([f, g, x]) =>
    differ(mapping(f, mapping(g, x, 1), 1), mapping(f, x, 1)),
  );
  return changes.includes(1) && !remembers.includes(1);
}

function compositionOf(
  assembly: Assembly,
  part: FunctionPart,
  caller: Caller,
  shape: ValueShape,
  empty: Value | undefined,
): (f: Value, g: Value) => Value {
  const { run } = assembly;
  const main = mainInputs(caller);
  const ranges = rangesOf(run, part, caller);
  if (!isSameType(main[0].type, main[1].type) || ranges(2).some(Boolean))
    throw new InputError(
      'Its parameters must be two tags of the same type, and it must not use any others.',
      part.span,
    );
  const composition = (f: Value, g: Value): Value =>
    run.start(() => {
      const args = caller.inputs.map((input): Datum =>
        main.includes(input) ? toDatum(shape, input === main[0] ? f : g) : { value: 0, type: I32 },
      );
      return toValue(run, shape, caller.call(args));
    });
  probe([shape, shape], [empty, empty], ([f, g]) => composition(f, g));
  return composition;
}

/** If the values are residues, a tag that is a plain number is tried on the same residues. */
function shareResidues(values: ValueShape, tags: ValueShape): void {
  const own = presentShape(tags);
  const residues = numbersIn(values).find(({ domain }) => domain.residues)?.domain;
  if (residues && own.kind === 'number' && !own.domain.residues && own.domain.high > residues.high)
    own.domain = residues;
}
