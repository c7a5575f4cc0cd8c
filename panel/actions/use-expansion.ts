import { useEffect, useState } from 'preact/hooks';
import type { Address, Expansion } from '../../shared/protocol/actions.ts';
import { usePanel } from '../state/context.ts';
import { usePageActions } from './page-actions.ts';
import { parseExpansion } from './replies.ts';

/** A value can change with no event, as when a plain object is mutated, so it is also polled. */
const POLL_MS = 1000;
const REST_MS = 100;

/** A value as the page has it now, or why the page would not give it. Unset until it has answered. */
export function useExpansion(address: Address, offset = 0): Expansion | Error | undefined {
  const { revision } = usePanel().view;
  const session = usePageActions().session.value;
  const [answer, setAnswer] = useState<Expansion | Error>();
  useEffect(() => {
    setAnswer(undefined);
    if (!session) return undefined;
    let [isOver, isWaiting, askedAt, askedFor] = [false, false, -Infinity, -1];
    const ask = async (): Promise<void> => {
      const isDue = askedFor !== revision.peek() || performance.now() - askedAt > POLL_MS;
      if (isWaiting || !isDue) return;
      [isWaiting, askedAt, askedFor] = [true, performance.now(), revision.peek()];
      const next = await session
        .request('expand', { ...address, offset })
        .then(parseExpansion)
        .catch((reason: unknown) => (reason instanceof Error ? reason : new Error(String(reason))));
      isWaiting = false;
      if (!isOver) setAnswer(next);
    };
    const timer = setInterval(ask, REST_MS);
    void ask();
    return () => {
      isOver = true;
      clearInterval(timer);
    };
  }, [session, JSON.stringify(address), offset]);
  return answer;
}
