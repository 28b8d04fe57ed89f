import { Fragment, type JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { AnswerView, View } from '../protocol.ts';
import { Button, Field, Icon, Problem, Value } from './controls.tsx';
import { send } from './host.ts';
import { count, plural } from './text.ts';
import { UpdateForm } from './update-form.tsx';

const ANSWER_LENGTH = 44;
const TERM_LENGTH = 24;

export function Answer({ view }: { view: View }): JSX.Element {
  const { answer, origin, choices } = view;
  const offersModulus = answer.value === undefined && choices.numberTypes.includes('mod');
  return (
    <section class="answer" aria-label="Answer">
      <div class="answer-head">
        <RangeFields view={view} />
        <UpdateForm />
      </div>
      <Problem of={['typeRange', 'updateRange']} />
      <div class="answer-line">
        <div role="status" aria-atomic="true">
          <p class="result">
            <span class="question">{answer.question} = </span>
            <Total text={answer.value ?? 'too large'} />{' '}
            {answer.remark && <span class="remark">{answer.remark}</span>}
          </p>
          {answer.warning && (
            <p class="caution">
              <Icon name="warning" />
              <span>
                {answer.warning}{' '}
                {offersModulus && (
                  <Button label="Use a modulus" onClick={() => send({ type: 'numberType', name: 'mod' })} />
                )}
              </span>
            </p>
          )}
        </div>
        <span class="tools">
          {origin.canEdit && (
            <Button
              icon="pin"
              label="Pin as check"
              title="Write this query into the file as a check comment"
              onClick={() => send({ type: 'pin' })}
            />
          )}
          <Button
            bare
            icon="copy"
            label="Copy the answer"
            disabled={answer.value === undefined}
            onClick={() => send({ type: 'copy', what: 'answer' })}
          />
        </span>
      </div>
      <Problem of={['pin', 'copy']} />
    </section>
  );
}

/** Shows the parts of the answer. Its height depends on the range, so it is below the grid, which must not move in a drag. */
export function Working({ view: { answer, range } }: { view: View }): JSX.Element | null {
  const size = range.last - range.first + 1;
  if (size <= 0) return null;
  return (
    <div class="working">
      <Terms answer={answer} />
      <p class="reads muted">
        {plural(answer.reads, 'read')}
        {answer.reads < size && ` instead of ${count(size)}`}
        {answer.reads === size && ', the same as a simple loop needs'}
        {answer.reads > size && `; a simple loop needs only ${count(size)}`}
      </p>
    </div>
  );
}

/** The gaps between the groups of digits are margins, so they are not copied with the number. */
function Total({ text }: { text: string }): JSX.Element {
  const groups =
    /^-?\d{5,}$/.test(text) && text.length <= ANSWER_LENGTH
      ? text.split(/(?<=\d)(?=(?:\d{3})+$)/)
      : undefined;
  if (!groups) return <Value class="total" text={text} limit={ANSWER_LENGTH} />;
  return (
    <span class="value total">
      {groups.map((digits, i) => (
        <span key={i}>{digits}</span>
      ))}
    </span>
  );
}

function RangeFields({ view: { range, choices, layout } }: { view: View }): JSX.Element {
  const { oneBased, halfOpen } = choices.convention;
  const group = useRef<HTMLDivElement>(null);
  const sharedDraft = useRef(false);
  const sendRange = (commit: boolean) => (): void => {
    const [from, to] = Array.from(group.current?.querySelectorAll('input') ?? [], ({ value }) => value);
    if (commit || (from !== '' && to !== '')) send({ type: 'typeRange', from, to, commit });
  };
  const shared = {
    width: Math.max(String(layout.length).length, 3),
    onInput: sendRange(false),
    onCommit: sendRange(true),
    sharedDraft,
  };
  return (
    <div ref={group} class="inline" role="group" aria-label="Range">
      <Field label="From" value={String(range.first + Number(oneBased))} {...shared} />
      <Field
        label={halfOpen ? 'before' : 'to'}
        value={String(range.last + Number(oneBased) + Number(halfOpen))}
        {...shared}
      />
    </div>
  );
}

/** Shows the breakdown of the answer. Each term has its value, with its label below it. */
function Terms({ answer: { question, breakdown } }: { answer: AnswerView }): JSX.Element {
  const { policy, symbol, terms } = breakdown;
  return (
    <p class="terms">
      <span class="operator">{question}:</span>
      {!symbol && <span class="operator">{policy}(</span>}
      {terms.map(({ label, value, isSubtracted }, index) => (
        <Fragment key={index}>
          {index > 0 && (
            <span class="operator">{isSubtracted && symbol === '+' ? '−' : (symbol ?? ',')}</span>
          )}
          <span class="term">
            <Value text={value} limit={TERM_LENGTH} />
            <span class="caption">{label}</span>
          </span>
        </Fragment>
      ))}
      {!symbol && <span class="operator">)</span>}
    </p>
  );
}
