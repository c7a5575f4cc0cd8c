/** One thing that `runescope doctor` looked at. With a `problem`, nothing or little is recorded. */
export interface Check {
  status: 'ok' | 'note' | 'problem';
  message: string;
  fix?: string;
}

export const ok = (message: string): Check => ({ status: 'ok', message });
export const note = (message: string, fix: string): Check => ({ status: 'note', message, fix });
export const problem = (message: string, fix: string): Check => ({
  status: 'problem',
  message,
  fix,
});

export const isProblem = ({ status }: Check): boolean => status === 'problem';
