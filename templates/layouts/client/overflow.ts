/** Lets what is too wide scroll in place, and be reached by keyboard. */
export function markOverflow(article: HTMLElement): void {
  const width = article.clientWidth;
  const inLine = [...article.querySelectorAll<MathMLElement>('math:not([display="block"])')].filter(
    (formula) => formula.getBoundingClientRect().width > (formula.closest('p, li, dd')?.clientWidth ?? width),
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
