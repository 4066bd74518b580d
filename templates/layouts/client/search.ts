import { isTyping } from './keys.ts';

interface Found {
  raw_url: string;
  /** HTML in which Pagefind has escaped the text and marked the matches. */
  excerpt: string;
  meta: { title?: string; within?: string };
}
interface Pagefind {
  options(options: { excerptLength: number }): Promise<void>;
  debouncedSearch(
    query: string,
    options: object,
    ms: number,
  ): Promise<{ results: { data(): Promise<Found> }[] } | null>;
}

const AT_A_TIME = 8;
const PAUSE_MS = 120;

function part(tag: string, text = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function item({ raw_url: href, excerpt, meta }: Found): HTMLElement {
  const passage = part('span');
  passage.innerHTML = excerpt;
  const link = Object.assign(document.createElement('a'), { href });
  link.append(part('strong', meta.title), ' ', part('small', meta.within), ' ', passage);
  const entry = part('li');
  entry.append(link);
  return entry;
}

function setUp(dialog: HTMLDialogElement): void {
  const input = dialog.querySelector('input');
  const list = dialog.querySelector('ol');
  const status = dialog.querySelector('[role="status"]');
  const more = dialog.querySelector<HTMLElement>('.finl-more');
  if (!input || !list || !status || !more) return;
  let engine: Promise<Pagefind> | undefined;
  let waiting: { data(): Promise<Found> }[] = [];

  const load = () => {
    engine ??= import(/* @vite-ignore */ new URL(`${dialog.dataset.index}pagefind.js`, location.href).href).then(
      async (pagefind: Pagefind) => pagefind.options({ excerptLength: 24 }).then(() => pagefind),
    );
    return engine;
  };
  const open = () => {
    if (!dialog.open) dialog.showModal();
    input.select();
    load();
  };
  const nextItems = async () => (await Promise.all(waiting.splice(0, AT_A_TIME).map((hit) => hit.data()))).map(item);

  input.addEventListener('input', async () => {
    const query = input.value;
    const answer = query.trim() ? await (await load()).debouncedSearch(query, {}, PAUSE_MS) : { results: [] };
    if (!answer || input.value !== query) return;
    waiting = [...answer.results];
    const items = await nextItems();
    if (input.value !== query) return;
    list.replaceChildren(...items);
    status.textContent = items.length === 0 && query.trim() ? (dialog.dataset.none ?? '') : '';
    more.hidden = waiting.length === 0;
  });
  more.addEventListener('click', async () => {
    const items = await nextItems();
    list.append(...items);
    items[0]?.querySelector('a')?.focus();
    more.hidden = waiting.length === 0;
  });
  dialog.addEventListener('submit', (event) => {
    event.preventDefault();
    list.querySelector('a')?.click();
  });
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || (target instanceof Element && target.closest('a, .finl-close'))) dialog.close();
  });
  dialog.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') dialog.close();
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    const stops: Element[] = [input, ...list.querySelectorAll('a')];
    const next = stops[stops.indexOf(document.activeElement ?? input) + (event.key === 'ArrowDown' ? 1 : -1)];
    if (next instanceof HTMLElement) next.focus();
  });
  document.querySelector('.finl-search-button')?.addEventListener('click', open);
  addEventListener('keydown', (event) => {
    const modified = event.ctrlKey || event.metaKey;
    if (modified ? event.key !== 'k' : event.key !== '/' || isTyping(event)) return;
    event.preventDefault();
    open();
  });
}

const dialog = document.querySelector<HTMLDialogElement>('.finl-search');
if (dialog) setUp(dialog);
