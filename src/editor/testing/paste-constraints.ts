import { AmbiguousInput } from '../../syntax/input-error.ts';
import { applyStatement } from '../../testing/constraints/apply.ts';
import { ask, askingIfAmbiguous } from '../ui/prompts.ts';

/** Asks for the constraints of the statement, shows what it reads, and returns the problem with those limits. */
export async function withPastedConstraints(problem: string): Promise<string> {
  const preview = (statement: string): string => {
    try {
      return applyStatement(problem, statement).summary;
    } catch (error) {
      if (!(error instanceof AmbiguousInput)) throw error;
      return `${applyStatement(problem, statement, [error.choices[0].id]).summary} You will be asked about the numbers that may be powers.`;
    }
  };
  const options = {
    title: 'Test My Code',
    prompt: 'Paste the constraints from your problem statement',
    placeHolder: '1 ≤ n, q ≤ 2⋅10^5, 1 ≤ a_i, x ≤ 10^9',
  };
  const { statement } = await ask(
    options,
    (text) => ({ statement: text, summary: preview(text) }),
    ({ summary }) => summary,
  );
  const [{ text }] = await askingIfAmbiguous((answers) => applyStatement(problem, statement, answers));
  return text;
}
