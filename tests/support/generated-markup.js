// Markup that mentions one prop in many places, and where each compiled read of it truly came from.
import fc from 'fast-check';

/** `@` stands for an expression, and `§` for a mention of the prop. */
const EXPRESSIONS = [
  '§',
  '§',
  '§',
  '§ + 1',
  'x({ §, a: § })',
  '[§, "size"]',
  '!§',
  '§.length',
  '§(§)',
  '§ === 1',
  '§ + §',
  'x ? § : 0',
];
const LEAVES = [
  'text',
  '{x}',
  '{@}',
  '{@} and {@}',
  '<b>{@}</b>',
  '{@html @}',
  '{@render §(@)}',
  '<i class:on={@} title={@} style:top={@} id="a {@}"></i>',
  '<i title={@} {...@} class:on={@}></i>',
  '<i use:x={@} {@attach @} style={@} class={@}></i>',
  '<input disabled={@} value={@}>',
  '<select value={@}><option value={@}>{@}</option></select>',
  '<button onclick={() => @} title={@} onblur={@}></button>',
  '<button onclick={() => { @; x = "size"; return @; }}></button>',
  '<Child a={@} b={@} {...@} c={() => @} />',
];
const BOXES = [
  '<div>…</div>',
  '<div id={@}>…</div>',
  '{#if x}…{/if}',
  '{#if @}…{:else}…{/if}',
  '{#if @}…{:else if @}…{/if}',
  '{#each @ as a}…{:else}…{/each}',
  '{#each @ as a (a + @)}{@const c = @}…{/each}',
  '{#key @}…{/key}',
  '{#await @}…{:then v}…{/await}',
  '{#snippet s¶()}…{/snippet}',
  '<Child a={@}>…</Child>',
  '<svelte:boundary onerror={@}>…</svelte:boundary>',
  '<svelte:element this="p">…</svelte:element>',
  '<svelte:element title={@} this={@} id={@}>…</svelte:element>',
];
const SCRIPT =
  "<script>import Child from './Child.svelte'; let { PROPS } = $props(); let x = $state(); x = 1;</script>\n";

/** Each `mark` in a text is replaced by a value of its own. */
const filled = (text, mark, arbitrary) =>
  fc
    .tuple(
      ...text
        .split(mark)
        .slice(1)
        .map(() => arbitrary),
    )
    .map((values) => text.split(mark).reduce((all, part, i) => all + values[i - 1] + part));

export function generatedMarkup() {
  const { list } = fc.letrec((tie) => ({
    list: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('\n')),
    part: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...LEAVES),
      fc.constantFrom(...BOXES).chain((box) => filled(box, '…', tie('list'))),
    ),
  }));
  return list
    .chain((text) => filled(text, /@(?![a-z])/, fc.constantFrom(...EXPRESSIONS)))
    .map((text) => text.replace(/¶/g, (_, at) => at));
}

/**
 * The component with the prop `size`, and the offset that each read in its compiled code is from.
 * That is learnt from a twin, in which every mention is of a prop of its own.
 */
export function withOrigins(markup, compile) {
  const head = SCRIPT.replace('PROPS', 'size');
  const offsets = [];
  const twin = markup.replace(/§/g, (_, at) => {
    const offset = head.length + at + offsets.length * ('size'.length - 1);
    return `p${offsets.push(offset) - 1}`;
  });
  const props = ['size', ...offsets.map((_, i) => `p${i}`)].join();
  const code = compile(SCRIPT.replace('PROPS', props) + twin);
  const origins = [...code.matchAll(/\$\$props\.p(\d+)/g)].map(([, i]) => offsets[i]);
  return { source: head + markup.replaceAll('§', 'size'), origins };
}
