/** Marks the section that is being read. */

/** A heading counts as passed once it is within this share of the window's height from the top. */
const READING_LINE = 0.25;

const entries = [...document.querySelectorAll<HTMLAnchorElement>('.finl-outline a')].flatMap((link) => {
  const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
  return heading ? [{ link, heading }] : [];
});
let current: HTMLElement | undefined;
let waiting = false;

function keepInView(link: HTMLElement): void {
  const list = link.closest('.finl-contents');
  if (!list) return;
  const [inner, outer] = [link.getBoundingClientRect(), list.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) list.scrollTop += inner.top - outer.top - outer.height / 2;
}

function isInView(heading: HTMLElement): boolean {
  const { top } = heading.getBoundingClientRect();
  return top >= 0 && top < innerHeight;
}

function mark(): void {
  waiting = false;
  const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
  const line = innerHeight * (atEnd ? 1 : READING_LINE);
  // A section that the reader has asked for may be too near the end to reach the line.
  const asked = entries.find(({ link, heading }) => link.hash === location.hash && isInView(heading));
  const link = (asked ?? entries.findLast(({ heading }) => heading.getBoundingClientRect().top < line))?.link;
  if (link === current) return;
  current?.removeAttribute('aria-current');
  current = link;
  link?.setAttribute('aria-current', 'location');
  if (link) keepInView(link);
}

addEventListener('scroll', () => {
  if (!waiting) requestAnimationFrame(mark);
  waiting = true;
});
addEventListener('hashchange', mark);
mark();

export {};
