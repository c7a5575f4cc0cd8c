import { useEffect, useState } from 'preact/hooks';
import type { PickedElement } from '../../shared/protocol/actions.ts';
import { usePageActions } from '../actions/page-actions.ts';
import { parsePickResult } from '../actions/replies.ts';
import { usePanel } from '../state/context.ts';

const EVERY_MS = 250;

/** A picked element as it is now: the page describes it again whenever the app has done something. */
export function useFreshElement(picked: PickedElement): PickedElement {
  const { view } = usePanel();
  const session = usePageActions().session.value;
  const [fresh, setFresh] = useState<{ of: PickedElement; element: PickedElement }>();
  useEffect(() => {
    let [askedAt, isOver] = [-1, false];
    const follow = async (): Promise<void> => {
      for (; session; await new Promise((resolve) => setTimeout(resolve, EVERY_MS))) {
        if (isOver) return;
        if (askedAt === view.revision.peek()) continue;
        askedAt = view.revision.peek();
        // A page that is stopped in the debugger does not answer, and the last description stands.
        const reply = await session
          .request('pick', 'again')
          .then(parsePickResult)
          .catch(() => null);
        const element = reply?.picked;
        // Another panel may have picked something else since.
        if (!isOver && element && element.keys[0] === picked.keys[0])
          setFresh({ of: picked, element });
      }
    };
    void follow();
    return () => void (isOver = true);
  }, [picked, session]);
  return fresh?.of === picked ? fresh.element : picked;
}
