import type { TextLine } from '../../shared/text/lines.ts';
import type { AppTab } from '../browser/app-tab.ts';
import { controlsOf } from '../browser/controls.ts';
import { without } from '../browser/secrets.ts';

const MAX_CONTROLS = 40;
const MAX_TEXT = 550;
const MAX_VALUE = 40;

/** What a user would see and could use. With a `query`, only the parts that have it. */
export async function pageLines(
  tab: AppTab,
  secrets: ReadonlySet<string>,
  query = '',
): Promise<TextLine[]> {
  const fits = (text: string): boolean => text.toLowerCase().includes(query.toLowerCase());
  const { title, shown } = await tab.page.evaluate(textInPage);
  const parts = without(secrets, shown)
    .split('\n')
    .map((line) => line.replace(/\s+/g, ' ').trim());
  const text = parts.filter((line) => line !== '' && fits(line)).join(' · ');
  const controls = (await controlsOf(tab)).filter(({ label }) => fits(label));
  const rest = controls.length - MAX_CONTROLS;
  const valueText = (value: string): string => {
    const kept = secrets.has(value) ? '(left out)' : without(secrets, value);
    return `= ${JSON.stringify(kept.slice(0, MAX_VALUE))}`;
  };
  return [
    [without(secrets, `${tab.page.url()}  ${title}`)],
    [`Text: ${text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text || 'none'}`],
    [controls.length > 0 ? 'Controls:' : 'No controls.'],
    ...controls
      .slice(0, MAX_CONTROLS)
      .map(({ label, value, states }) => [
        `  ${[label, ...(value ? [valueText(value)] : []), ...states].join('  ')}`,
      ]),
    ...(rest > 0 ? [[`  and ${rest} more. Give read_page a query to see them.`]] : []),
  ];
}

/** Runs in the page. An open dialog is what the user is looking at. */
function textInPage(): { title: string; shown: string } {
  const dialogs = document.querySelectorAll<HTMLElement>('dialog:modal, [aria-modal=true]');
  const part = [...dialogs].findLast((one) => one.checkVisibility()) ?? document.body;
  return { title: document.title, shown: part.innerText };
}
