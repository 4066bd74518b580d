import { prefer } from './preferences.ts';

const sidebar = document.querySelector<HTMLElement>('.finl-sidebar');
const form = document.querySelector<HTMLFormElement>('.finl-folios');

function showCurrent(): void {
  const list = sidebar?.querySelector('.finl-contents');
  const link = list?.querySelector('[aria-current="location"]') ?? list?.querySelector('[aria-current]');
  if (!list || !link) return;
  const offset = link.getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (offset > list.clientHeight / 2) list.scrollTop += offset - list.clientHeight / 4;
}

const close = () => sidebar?.matches(':popover-open') && sidebar.hidePopover();

/** A blank page has no marker, so the page before it stands in. */
function addressOf(wanted: string, folios: [folio: string, href: string][]): string | undefined {
  const exact = folios.find(([folio]) => folio.toLowerCase() === wanted.toLowerCase());
  if (exact || !/^\d+$/.test(wanted)) return exact?.[1];
  const next = folios.findIndex(([folio]) => Number(folio) > Number(wanted));
  return /^\d+$/.test(folios[next - 1]?.[0] ?? '') ? folios[next - 1]?.[1] : undefined;
}

const field = form?.querySelector<HTMLInputElement>('[name="folio"]');
field?.addEventListener('input', () => field.setCustomValidity(''));
form?.addEventListener('submit', async (event) => {
  event.preventDefault();
  const folios = await (await fetch(form.dataset.folios ?? '')).json();
  const address = addressOf(field?.value.normalize('NFKC').trim() ?? '', folios);
  if (address) {
    close();
    location.assign(address);
  } else {
    field?.setCustomValidity(form.dataset.none ?? '');
    field?.reportValidity();
  }
});

const shown = form?.querySelector<HTMLInputElement>('[name="shown"]');
if (shown) shown.checked = document.documentElement.dataset.folios !== 'hidden';
shown?.addEventListener('change', () => prefer('folios', shown.checked ? undefined : 'hidden'));

sidebar?.addEventListener('click', ({ target }) => target instanceof Element && target.closest('a') && close());
sidebar?.addEventListener('toggle', showCurrent);
showCurrent();
