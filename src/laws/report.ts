/** Writes the report of Check Policy. */
import { capitalised, count } from '../core/format.ts';
import { isBroken, type LawName, type Sides, type Verdict } from './test/law.ts';
import type { NumberType } from '../core/numbers/numeric.ts';
import type { Span } from '../syntax/input-error.ts';
import type { UserPolicy } from './read-policy.ts';
import type { CustomPolicy } from './custom-policy.ts';
import { TEST_THE_WHOLE_TREE } from './whole-tree.ts';

/** A message that is shown in the editor on one of the user's functions. */
export interface FunctionMark {
  readonly span: Span;
  readonly severity: 'error' | 'note';
  readonly text: string;
  /** The law whose counterexample the panel can show. */
  readonly replay?: LawName;
}

export interface PolicyReport {
  readonly hasErrors: boolean;
  /** Whether some code was left out that Test My Code would test. */
  readonly needsWholeTest: boolean;
  readonly summary: string;
  readonly marks: readonly FunctionMark[];
  /** The whole report, as plain text. */
  readonly details: string;
}

const LAW_WORDS: Readonly<Record<LawName, { broken: string; limited: string }>> = {
  identity: { broken: 'The identity is wrong', limited: 'The identity is right' },
  associativity: { broken: 'The operation is not associative', limited: 'The operation is associative' },
  update: { broken: 'The block update is wrong', limited: 'The block update is right' },
  'range-add': {
    broken: 'The rule for adding to a range is wrong',
    limited: 'The rule for adding to a range is right',
  },
  'mapping-identity': { broken: 'The empty tag changes a value', limited: 'The empty tag changes nothing' },
  'mapping-distributes': {
    broken: 'The mapping is wrong for a node of several elements',
    limited: 'The mapping is right',
  },
  composition: { broken: 'The composition of tags is wrong', limited: 'The composition of tags is right' },
};

const LAW_MEANINGS: Readonly<Record<LawName, string>> = {
  identity: 'Combining a value with the identity must not change it.',
  associativity: 'op(op(a, b), c) must equal op(a, op(b, c)).',
  update: 'Updating a block must give the same as computing it again.',
  'range-add': 'Adding to a block must give the same as computing it again.',
  'mapping-identity': 'The empty tag must change nothing.',
  'mapping-distributes': 'A tag on a node must give the same as the tag on both children.',
  composition: 'A composed tag must give the same as its two tags in turn.',
};

export function describeVerdict({ law, cases, counterexample, holdsFor }: Verdict): string {
  const { broken, limited } = LAW_WORDS[law];
  if (cases === 0) return 'It was not tested, because your code rejected every test case or did not finish.';
  if (!counterexample) return `There is no counterexample in ${count(cases)} cases.`;
  if (holdsFor === undefined) return `${broken}: ${counterexample.text}.`;
  return `${limited} for ${holdsFor}. It fails for other values: ${counterexample.text}.`;
}

/** Lays out the two sides of a law as a text table, and marks the fields that differ. */
function table({ titles, fields }: Sides): string[] {
  const rows = [
    ['field', ...titles, ''],
    ...fields.map(({ name, left, right }) => [name, left, right, left === right ? '' : '← differs']),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('   ')
      .trimEnd(),
  );
}

function withSides(verdict: Verdict, description = describeVerdict(verdict)): string {
  const sides = verdict.counterexample?.sides;
  return [description, ...(sides ? ['', ...table(sides)] : [])].join('\n');
}

function statusOf(verdict: Verdict): string {
  if (verdict.cases === 0) return 'not tested';
  if (isBroken(verdict)) return 'broken';
  return verdict.counterexample ? 'limited' : 'passed';
}

const describeUntested = ({ name, reason }: UserPolicy['untested'][number]): string =>
  `Not tested: ${name}. ${capitalised(reason)}`;

const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ');

/** Breaks lines at spaces, so that the report fits into half of a window. */
const wrapped = (text: string): string =>
  text.replace(/^(?=.{73})(.{1,72}) (.*)/gm, (_, line: string, rest: string) => `${line}\n${wrapped(rest)}`);

function sectionOf(verdict: Verdict): string {
  const description = wrapped(`${LAW_MEANINGS[verdict.law]}\n${describeVerdict(verdict)}`);
  return `${verdict.law}: ${statusOf(verdict)}\n${indented(withSides(verdict, description))}`;
}

/**
 * Merges the untested functions that have the same reason, because a pasted library can have dozens of them. Each entry
 * has the span of its first function.
 */
const byReason = (functions: UserPolicy['untested']): UserPolicy['untested'] =>
  [...new Set(functions.map(({ reason }) => reason))].map((reason) => {
    const own = functions.filter((each) => each.reason === reason);
    return { name: [...new Set(own.map(({ name }) => name))].join(', '), span: own[0].span, reason };
  });

function headline(verdicts: readonly Verdict[], type: NumberType): string {
  const broken = verdicts.filter(isBroken);
  if (broken.length > 0) return broken.map(describeVerdict).join(' ');
  const limits = verdicts.flatMap(({ law, holdsFor }) =>
    holdsFor ? [`${LAW_WORDS[law].limited} for ${holdsFor}.`] : [],
  );
  const passed = verdicts.filter((verdict) => statusOf(verdict) === 'passed');
  const cases = count(passed.reduce((total, verdict) => total + verdict.cases, 0));
  const pass = `There is no counterexample in ${cases} cases (${passed.map(({ law }) => law).join(', ')}; ${type}).`;
  return [...limits, ...(passed.length > 0 ? [pass] : [])].join(' ') || 'No law could be tested.';
}

export function policyReport(policy: CustomPolicy, type: NumberType): PolicyReport {
  const verdicts = policy.verdicts(type);
  const { tested, untested } = policy.read;
  const skipped = verdicts.filter(({ cases }) => cases === 0);
  const neverRun = tested.filter(({ role }) => skipped.some((verdict) => verdict.role === role));
  const notTested = byReason([
    ...untested,
    ...neverRun.map(({ name, span }) => ({
      name,
      span,
      reason: 'Your code rejected every test case, or did not finish.',
    })),
  ]);
  const names = tested.filter((each) => !neverRun.includes(each)).map(({ name }) => name);
  const coverage = [
    ...(names.length > 0 ? [`Tested: ${names.join(', ')}.`] : []),
    ...notTested.map(describeUntested),
  ];
  const failures = verdicts.flatMap((verdict): FunctionMark[] => {
    const span = tested.find(({ role }) => role === verdict.role)?.span;
    if (!verdict.counterexample || !span) return [];
    const replay = policy.worksOnNumbers && verdict.counterexample.replay ? verdict.law : undefined;
    return [{ span, severity: isBroken(verdict) ? 'error' : 'note', text: withSides(verdict), replay }];
  });
  return {
    hasErrors: verdicts.some(isBroken),
    needsWholeTest: untested.some(({ reason }) => reason.endsWith(TEST_THE_WHOLE_TREE)),
    summary: [`Policy ${policy.name}:`, headline(verdicts, type), ...coverage].join(' '),
    marks: [
      ...failures,
      ...notTested.map((each): FunctionMark => ({
        span: each.span,
        severity: 'note',
        text: describeUntested(each),
      })),
    ],
    details:
      [
        `Check Policy: ${policy.name}\nNumber type: ${type}`,
        wrapped(coverage.join('\n')),
        ...verdicts.toSorted((a, b) => Number(isBroken(b)) - Number(isBroken(a))).map(sectionOf),
      ].join('\n\n') + '\n',
  };
}
