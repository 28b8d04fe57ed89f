import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ChoicesView, Convention, View } from '../protocol.ts';
import { Field, Icon, Problem, Select } from './controls.tsx';
import { send } from './host.ts';

/** Names each folded choice that does not have its default value, because it changes the numbers that are shown. */
const unusualChoices = ({ numberType, modulus, convention }: ChoicesView): string[] =>
  [
    modulus === undefined ? numberType !== 'exact' && numberType : `mod ${modulus}`,
    convention.halfOpen && '[l, r)',
    convention.oneBased && 'first index 1',
  ].filter((text) => text !== false);

export function Choices({ view: { choices, layout } }: { view: View }): JSX.Element {
  const { structure, structures, policy, policies } = choices;
  const [isOpen, setIsOpen] = useState(false);
  return (
    <div>
      <div class="choices" role="group" aria-label="Choices">
        <Select
          label="Structure"
          value={structure}
          options={structures.map(({ name, whyNot }) => ({ value: name, whyNot }))}
          onChange={(name) => send({ type: 'structure', name })}
        />
        <Select
          label="Policy"
          value={policy}
          options={policies}
          onChange={(name) => send({ type: 'policy', name })}
        />
        {!layout.tree && (
          <Field
            label="Block size"
            value={String(layout.blockSize)}
            width={Math.max(String(layout.blockSize).length, 5)}
            onInput={(text) => text.trim() !== '' && send({ type: 'blockSize', text })}
            onCommit={(text) => send({ type: 'blockSize', text })}
          />
        )}
        <div class="fold">
          <button
            type="button"
            title="The number type, the modulus, the form of ranges and the first index"
            aria-expanded={isOpen}
            aria-describedby="unusual-choices"
            onClick={() => setIsOpen(!isOpen)}
          >
            Options
            <Icon name={isOpen ? 'chevron-up' : 'chevron-down'} />
          </button>
          <span id="unusual-choices">
            {unusualChoices(choices).map((text) => (
              <span key={text} class="badge">
                {text}
              </span>
            ))}
          </span>
        </div>
      </div>
      {isOpen && <Options choices={choices} />}
      <Problem of={['structure', 'policy', 'numberType', 'modulus', 'blockSize', 'convention']} />
    </div>
  );
}

function Options({ choices }: { choices: ChoicesView }): JSX.Element {
  const { numberType, numberTypes, modulus, convention } = choices;
  const changeConvention = (change: Partial<Convention>): void =>
    send({ type: 'convention', convention: { ...convention, ...change } });
  return (
    <div class="choices" role="group" aria-label="Options">
      <Select
        label="Numbers"
        value={numberType}
        options={numberTypes.map((type) => ({ value: type, label: type === 'mod' ? 'modulo…' : type }))}
        onChange={(name) => send({ type: 'numberType', name })}
      />
      {modulus !== undefined && (
        <Field
          label="Modulus"
          value={modulus}
          width={Math.max(modulus.length, 10)}
          onCommit={(text) => send({ type: 'modulus', text })}
        />
      )}
      <Select
        label="Ranges"
        value={convention.halfOpen ? '[l, r)' : '[l, r]'}
        options={['[l, r]', '[l, r)']}
        onChange={(form) => changeConvention({ halfOpen: form === '[l, r)' })}
      />
      <Select
        label="First index"
        value={convention.oneBased ? '1' : '0'}
        options={['0', '1']}
        onChange={(base) => changeConvention({ oneBased: base === '1' })}
      />
    </div>
  );
}
