export const session = $state({ name: 'ann' });
export const greeting = `hello ${session.name}`;
