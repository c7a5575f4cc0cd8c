// The build replaces this module with a bundle, which the command and the `sv` add-on share. Vite 6
// and 7 cannot parse TypeScript, and the add-on may run before a project has any package installed.
export { tsPlugin } from '@sveltejs/acorn-typescript';
export { Parser } from 'acorn';
