/** Code that cannot be read is refused with an InputError that points at it. */
import { InputError, quote, type Span } from '../../syntax/input-error.ts';
import type { Program } from '../../syntax/programs/program.ts';

/** Creates an error whose message is the quoted code, followed by `predicate`. */
export const refusal = ({ source }: Program, span: Span, predicate: string): InputError =>
  new InputError(`${quote(source.text, span)} ${predicate}.`, span);

/** Throws an InputError at `span` if a `template <>` in the file declares this name again. */
export function refuseSpecialization(program: Program, name: string, span: Span): void {
  const { tokens } = program;
  const isSpecialized = tokens.some(({ text }, i) => {
    if (text !== 'template' || tokens[i + 2]?.text !== '>') return false;
    const head = tokens.slice(i, i + 30);
    const end = head.findIndex((token) => /^[({=;]$/.test(token.text));
    return head.slice(0, end).some((token) => token.text === name);
  });
  if (isSpecialized)
    throw refusal(program, span, 'is a template with a specialization, which Range Lens cannot read');
}
