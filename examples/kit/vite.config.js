import { sveltekit } from '@sveltejs/kit/vite';
import { runescope } from 'runescope/vite';

export default {
  plugins: [
    sveltekit({ paths: { base: '/shelf' }, compilerOptions: { experimental: { async: true } } }),
    runescope(),
  ],
};
