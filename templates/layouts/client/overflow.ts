/** A display may shrink this far to be seen whole. */
const SMALLEST_SHARE = 0.75;

function fitDisplays(article: HTMLElement): void {
  const displays = [...article.querySelectorAll<MathMLElement>('.equation > math, .equation-body > math')];
  for (const display of displays) display.style.removeProperty('font-size');
  const shares = displays.map(({ parentElement: box }) => (box ? box.clientWidth / box.scrollWidth : 1));
  for (const [at, display] of displays.entries()) {
    const share = shares[at] ?? 1;
    if (share < 1 && share >= SMALLEST_SHARE) display.style.fontSize = `${Math.floor(share * 100) - 1}%`;
  }
}

/** Lets what is too wide scroll in place, and be reached by keyboard. */
export function markOverflow(article: HTMLElement): void {
  fitDisplays(article);
  const width = article.clientWidth;
  // The paragraph after a run-in heading is inline, and so has no width of its own.
  const inLine = [...article.querySelectorAll<MathMLElement>('math:not([display="block"])')].filter(
    (formula) => formula.getBoundingClientRect().width > (formula.closest('p, li, dd')?.clientWidth || width),
  );
  for (const formula of inLine) formula.classList.add('too-wide');

  const boxes = [...article.querySelectorAll<HTMLElement>('pre, .table, .equation, .equation-body, .too-wide')];
  const scrolls = boxes.map((box) => box.scrollWidth > box.clientWidth + 1);
  for (const [at, box] of boxes.entries()) {
    box.toggleAttribute('data-scrolls', scrolls[at]);
    if (scrolls[at]) box.tabIndex = 0;
    else box.removeAttribute('tabindex');
  }
}
