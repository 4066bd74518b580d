const LINKS = 'a.reference, a.note-mark, .index a.locator';
/** What is shown whole when a link leads to it or into it. */
const WHOLES = '.note, .equation, figure, .theorem, li, dt, dd, .caption, .table, pre, p, h1, h2, h3, h4, h5, h6';
const SHOW_MS = 250;
const HIDE_MS = 200;
/** In pixels, from the link and from the window's edges. */
const GAP = 8;

const pages = new Map<string, Promise<Document | undefined>>();

function pageOf({ pathname }: HTMLAnchorElement): Promise<Document | undefined> {
  if (pathname === location.pathname) return Promise.resolve(document);
  const page =
    pages.get(pathname) ??
    fetch(pathname)
      .then(async (response) => new DOMParser().parseFromString(await response.text(), 'text/html'))
      .catch(() => void pages.delete(pathname));
  pages.set(pathname, page);
  return page;
}

function partsAround(target: Element): Element[] {
  const nearest = target.closest(WHOLES) ?? target.nextElementSibling;
  if (!nearest) return [];
  if (nearest.matches('.caption')) return [nearest.closest('figure') ?? nearest];
  if (nearest.matches('dt')) return [nearest, nearest.nextElementSibling].filter((part) => part !== null);
  if (!/^H\d$/.test(nearest.tagName)) return [nearest];
  return [nearest, nearest.parentElement?.querySelector('p')].filter((part) => part instanceof Element);
}

/** A copy that can stand on this page: without ids or controls, and with its links leading where they did. */
function copyOf(part: Element, pathname: string): Element {
  const copy = document.importNode(part, true);
  for (const extra of copy.querySelectorAll('.copy, .page-marker, .note-back, .note-mark, .margin-note'))
    extra.remove();
  for (const element of [copy, ...copy.querySelectorAll('[id]')]) element.removeAttribute('id');
  for (const link of copy.querySelectorAll('a')) {
    link.tabIndex = -1;
    if (link.getAttribute('href')?.startsWith('#')) link.href = pathname + link.getAttribute('href');
  }
  if (!copy.matches('.note, li, dd')) return copy;
  const plain = document.createElement('div');
  plain.append(...copy.childNodes);
  return plain;
}

function place(preview: HTMLElement, link: Element): void {
  const from = link.getBoundingClientRect();
  const { width, height } = preview.getBoundingClientRect();
  const widest = document.documentElement.clientWidth - width - GAP;
  const below = from.bottom + height + GAP < innerHeight || from.top < innerHeight - from.bottom;
  preview.style.left = `${Math.max(GAP, Math.min(from.left + from.width / 2 - width / 2, widest)) + scrollX}px`;
  preview.style.top = `${(below ? from.bottom + GAP : from.top - height - GAP) + scrollY}px`;
}

/** Shows what a reference leads to while it has the pointer or the focus. On a touch screen, a tap shows a note. */
export function showPreviews(article: HTMLElement): void {
  const preview = Object.assign(document.createElement('div'), { id: '_preview', className: 'finl preview' });
  preview.setAttribute('role', 'tooltip');
  preview.popover = 'manual';
  article.after(preview);
  let active: HTMLAnchorElement | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let touched = false;

  const hide = () => {
    clearTimeout(timer);
    active?.removeAttribute('aria-describedby');
    active = undefined;
    preview.togglePopover(false);
  };
  const show = async (link: HTMLAnchorElement) => {
    hide();
    active = link;
    const target = (await pageOf(link))?.getElementById(decodeURIComponent(link.hash.slice(1)));
    const parts = target && !target.matches('.in-margin') ? partsAround(target) : [];
    if (active !== link || parts.length === 0 || parts[0]?.contains(link)) return;
    preview.replaceChildren(...parts.map((part) => copyOf(part, link.pathname)));
    preview.togglePopover(true);
    place(preview, link);
    link.setAttribute('aria-describedby', preview.id);
  };
  const after = (ms: number, action: () => void) => {
    clearTimeout(timer);
    timer = setTimeout(action, ms);
  };
  const linkOf = ({ target }: Event) => (target instanceof Element ? target.closest<HTMLAnchorElement>(LINKS) : null);

  article.addEventListener('pointerover', (event) => {
    const link = linkOf(event);
    if (!link || event.pointerType === 'touch') return;
    if (link === active) clearTimeout(timer);
    else after(SHOW_MS, () => show(link));
  });
  article.addEventListener(
    'pointerout',
    (event) => linkOf(event) && event.pointerType !== 'touch' && after(HIDE_MS, hide),
  );
  article.addEventListener('focusin', (event) => {
    const link = linkOf(event);
    if (link?.matches(':focus-visible')) show(link);
  });
  article.addEventListener('focusout', (event) => linkOf(event) && !preview.matches(':hover') && hide());
  article.addEventListener('click', (event) => {
    const link = linkOf(event);
    if (!touched || !link?.matches('.note-mark')) return hide();
    event.preventDefault();
    show(link);
  });
  preview.addEventListener('pointerenter', () => clearTimeout(timer));
  preview.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && after(HIDE_MS, hide));
  addEventListener('pointerdown', ({ pointerType, target }) => {
    touched = pointerType === 'touch';
    if (!(target instanceof Node && preview.contains(target))) hide();
  });
  addEventListener('keydown', ({ key }) => {
    touched = false;
    if (key === 'Escape') hide();
  });
}
