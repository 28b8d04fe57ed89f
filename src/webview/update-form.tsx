import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Operator } from '../protocol.ts';
import { Button } from './controls.tsx';
import { send } from './host.ts';

export function UpdateForm(): JSX.Element {
  const operator = useRef<HTMLSelectElement>(null);
  const operand = useRef<HTMLInputElement>(null);
  const apply = (): void =>
    send({
      type: 'updateRange',
      operator: operator.current?.value as Operator,
      text: operand.current?.value ?? '',
    });
  return (
    <div class="update-form" role="group" aria-label="Update the range">
      <span class="muted">Update</span>
      <select ref={operator} aria-label="Operation">
        <option value="+=">Add</option>
        <option value="*=">Multiply by</option>
        <option value="=">Assign</option>
      </select>
      <input
        ref={operand}
        aria-label="Operand"
        placeholder="value"
        autocomplete="off"
        onKeyDown={({ key }) => key === 'Enter' && apply()}
      />
      <Button label="Apply" onClick={apply} />
    </div>
  );
}
