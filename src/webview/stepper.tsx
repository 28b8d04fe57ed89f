import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Explanation } from '../protocol.ts';
import { Button, Value } from './controls.tsx';
import { send } from './host.ts';
import { count } from './text.ts';

/** A short query plays slowly enough to read, and a long one faster. */
const pauseBetween = (steps: number): number => Math.max(Math.min(12_000 / steps, 1200), 60);

const goToStep = (step: number | null): void => send({ type: 'step', step });

export function Stepper({
  explanation: { title, step, steps, sentence, running },
}: {
  explanation: Explanation;
}): JSX.Element {
  const [wantsToPlay, setWantsToPlay] = useState(false);
  const isPlaying = wantsToPlay && step !== null && step < steps;
  useEffect(() => {
    if (step === null || step === steps) setWantsToPlay(false);
  }, [step, steps]);
  useEffect(() => {
    const timer = isPlaying ? setTimeout(() => goToStep(step + 1), pauseBetween(steps)) : undefined;
    return () => clearTimeout(timer);
  }, [isPlaying, step, steps]);

  const jump = (target: number | null) => (): void => {
    setWantsToPlay(false);
    goToStep(target);
  };
  const togglePlay = (): void => {
    setWantsToPlay(!isPlaying);
    if (step === null || step === steps) goToStep(0);
  };
  return (
    <div class="stepper">
      <div class="transport" role="group" aria-label={`Step through ${title}`}>
        <Button
          bare
          icon="debug-reverse-continue"
          label="First step"
          disabled={steps === 0 || step === 0}
          onClick={jump(0)}
        />
        <Button
          bare
          icon="chevron-left"
          label="Back"
          disabled={steps === 0 || step === 0}
          onClick={jump((step ?? steps + 1) - 1)}
        />
        <Button
          bare
          icon={isPlaying ? 'debug-pause' : 'play'}
          label={isPlaying ? 'Pause' : 'Play'}
          disabled={steps === 0}
          onClick={togglePlay}
        />
        <Button
          bare
          icon="chevron-right"
          label="Next"
          disabled={steps === 0}
          onClick={jump(step === steps ? null : (step ?? 0) + 1)}
        />
      </div>
      <p class="sentence" aria-live={step === null ? 'off' : 'polite'}>
        <b>{step === null ? title : `Step ${count(step)} of ${count(steps)}`}</b> {sentence}{' '}
        {running !== undefined && (
          <span class="running">
            {running.label}: <Value text={running.value} limit={90} />
          </span>
        )}
      </p>
    </div>
  );
}
