import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import type { Reply, Request, View } from '../protocol.ts';
import { clamp, classes, shorten } from './text.ts';

export type RefusedReply = Extract<Reply, { type: 'refused' }>;

/** The latest view from the host, and the reason if it refused the last request. */
export const LatestReply = createContext<{ view?: View; refusal?: RefusedReply }>({});

export const Icon = ({ name }: { name: string }): JSX.Element => (
  <span class={`codicon codicon-${name}`} aria-hidden="true" />
);

/** Shows a refusal next to the controls that make these requests. */
export function Problem({ of }: { of: readonly Request['type'][] }): JSX.Element | null {
  const { refusal } = useContext(LatestReply);
  if (!refusal || !of.includes(refusal.request)) return null;
  return (
    <p class="problem" role="alert">
      <Icon name="error" />
      <span>{refusal.message}</span>
    </p>
  );
}

interface ButtonProps {
  readonly label: string;
  readonly icon?: string;
  /** Shows the icon alone. */
  readonly bare?: boolean;
  readonly title?: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

/** A disabled button can still have the focus, so that a keyboard user does not lose it after the last Undo. */
export const Button = ({ label, icon, bare, title, disabled, onClick }: ButtonProps): JSX.Element => (
  <button
    type="button"
    class={bare ? 'bare' : undefined}
    aria-label={icon && label}
    title={title ?? (bare ? label : undefined)}
    aria-disabled={disabled}
    onClick={() => !disabled && onClick()}
  >
    {icon && <Icon name={icon} />}
    {!bare && <span>{label}</span>}
  </button>
);

interface FieldProps {
  readonly label: string;
  readonly value: string;
  /** The width in characters. */
  readonly width: number;
  readonly onInput?: (text: string) => void;
  /** Called on Enter, and when the user leaves the field after a change. */
  readonly onCommit: (text: string) => void;
  /** Fields in one group share this flag. It is set while the user has typed in any of them, and not yet committed. */
  readonly sharedDraft?: { current: boolean };
}

/** The element within which the focus may move without a commit: the group of the field, or else the field itself. */
const groupOf = (input: HTMLInputElement): Element => input.closest('.inline') ?? input;

/** A number field. A new view never overwrites what the user is typing. Up and Down change a whole number by 1. */
export function Field({ label, value, width, onInput, onCommit, sharedDraft }: FieldProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const ownDraft = useRef(false);
  const isDraft = sharedDraft ?? ownDraft;
  const { view } = useContext(LatestReply);
  useLayoutEffect(() => {
    const field = input.current;
    if (!field) return;
    const isBeingTyped =
      isDraft.current && document.hasFocus() && groupOf(field).contains(document.activeElement);
    if (!isBeingTyped) field.value = value;
  }, [value, view]);

  const commit = (text: string): void => {
    isDraft.current = false;
    onCommit(text);
  };
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLInputElement }): void => {
    const { key, currentTarget: field } = event;
    const step = Number(key === 'ArrowUp') - Number(key === 'ArrowDown');
    if (key === 'Enter') commit(field.value);
    if (step === 0 || !/^\d{1,15}$/.test(field.value)) return;
    event.preventDefault();
    field.value = String(Math.max(Number(field.value) + step, 0));
    isDraft.current = onInput !== undefined;
    (onInput ?? onCommit)(field.value);
  };
  return (
    <label class="field">
      <span>{label}</span>
      <input
        ref={input}
        spellcheck={false}
        autocomplete="off"
        style={{ width: `${width + 1}ch` }}
        onKeyDown={onKeyDown}
        onBlur={({ currentTarget, relatedTarget }) => {
          const staysInGroup = groupOf(currentTarget).contains(relatedTarget as Node | null);
          if (isDraft.current && !staysInGroup) commit(currentTarget.value);
        }}
        onInput={({ currentTarget }) => {
          isDraft.current = true;
          onInput?.(currentTarget.value);
        }}
      />
    </label>
  );
}

interface Option {
  readonly value: string;
  readonly label?: string;
  /** If this is set, the option is disabled and shows this reason. */
  readonly whyNot?: string;
}

interface SelectProps {
  readonly label: string;
  readonly value: string;
  readonly options: readonly (string | Option)[];
  readonly onChange: (value: string) => void;
}

export const Select = ({ label, value, options, onChange }: SelectProps): JSX.Element => (
  <label class="field">
    <span>{label}</span>
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
      {options.map((each) => {
        const option: Option = typeof each === 'string' ? { value: each } : each;
        return (
          <option
            key={option.value}
            value={option.value}
            disabled={option.whyNot !== undefined}
            title={option.whyNot}
          >
            {option.whyNot ? `${option.value}: ${option.whyNot}` : (option.label ?? option.value)}
          </option>
        );
      })}
    </select>
  </label>
);

/** Moves the focus along a toolbar with the arrow keys. */
export function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const step =
    Number(event.key === 'ArrowRight' || event.key === 'ArrowDown') -
    Number(event.key === 'ArrowLeft' || event.key === 'ArrowUp');
  if (step === 0) return;
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  buttons[
    clamp(buttons.findIndex((button) => button === event.target) + step, 0, buttons.length - 1)
  ].focus();
  event.preventDefault();
}

/** Shows a number. A long one is shortened with "…", and its tooltip has all the digits. */
export const Value = ({
  text,
  limit,
  class: extra,
}: {
  text: string;
  limit: number;
  class?: string;
}): JSX.Element => (
  <span class={classes('value', extra)} title={text.length > limit ? text : undefined}>
    {shorten(text, limit)}
  </span>
);

export const Section = ({
  title,
  tools,
  children,
}: {
  title: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element => (
  <section aria-label={title}>
    <div class="section-head">
      <h2>{title}</h2>
      {tools}
    </div>
    {children}
  </section>
);
