import { Refusal } from '../../core/refusal.ts';
import type { Command } from '../services.ts';

export const writeBack: Command = async ({ panels }) => {
  const link = panels.all.at(0)?.link;
  if (!link?.writeBack)
    throw new Refusal(
      'Write Back needs a panel whose array came from an editor. Click such a panel, and try again.',
    );
  await link.writeBack();
};
