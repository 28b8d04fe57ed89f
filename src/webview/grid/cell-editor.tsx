import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface CellEditorProps {
  readonly initial: string;
  /** Whether typing replaces the initial text. */
  readonly selected: boolean;
  readonly onCommit: (text: string) => void;
  readonly onCancel: () => void;
}

/** The editor stays open until the host accepts the value, so that the user can correct a refused value. */
export function CellEditor({ initial, selected, onCommit, onCancel }: CellEditorProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (!input.current) return;
    input.current.value = initial;
    input.current.focus({ preventScroll: true });
    if (selected) input.current.select();
  }, [initial, selected]);
  return (
    <input
      ref={input}
      aria-label="New value"
      autocomplete="off"
      onPointerDown={(event) => event.stopPropagation()}
      onKeyDown={(event) => {
        event.stopPropagation();
        if (event.key === 'Enter') onCommit(event.currentTarget.value);
        else if (event.key === 'Escape') onCancel();
      }}
    />
  );
}
