/** The lines that add the plugin to a Vite config. `options` is the source text of its argument. */
export function SetUp({ options = '' }: { options?: string }) {
  return (
    <pre>
      {`// vite.config.ts
import { runescope } from 'runescope/vite';

export default {
  plugins: [svelte(), runescope(${options})],
};`}
    </pre>
  );
}
