import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment } from '../../shared/model/types.ts';
import type { Panel } from './panel.ts';

export const PanelContext = createContext<Panel | undefined>(undefined);

export function usePanel(): Panel {
  const panel = useContext(PanelContext);
  if (!panel) throw new Error('This component belongs inside mountPanel.');
  return panel;
}

/** The trace that is shown. The component renders again whenever it grows. */
export function useTrace(): Trace {
  const { view } = usePanel();
  void view.revision.value;
  const trace = view.trace.value;
  if (!trace) throw new Error('This component is shown only while there is a trace.');
  return trace;
}

/** The moment that is shown. The component renders again whenever it or the trace changes. */
export function useMoment(): Moment {
  const { view } = usePanel();
  void view.revision.value;
  return view.moment.value;
}
