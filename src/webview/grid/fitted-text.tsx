import type { JSX } from 'preact';
import type { Fitted } from './fit.ts';

interface FittedTextProps {
  readonly fitted: Fitted | undefined;
  readonly class: string;
  readonly title?: string;
}

/** The style sheet multiplies the font size by `--scale`. */
export const FittedText = ({ fitted, ...attributes }: FittedTextProps): JSX.Element | null =>
  fitted ? (
    <span {...attributes} style={fitted.scale < 1 ? { '--scale': fitted.scale } : undefined}>
      {fitted.text}
    </span>
  ) : null;
