/** In pixels. */
const GAP = 12;
/** A note that would stand further than this below its mark stays at the foot of the page. */
const FURTHEST = 400;
const TALLEST = 600;

/** Moves each note beside its mark, where the stylesheet says that there is a margin. */
export function placeNotes(article: HTMLElement): void {
  const hasMargin = getComputedStyle(article).getPropertyValue('--finl-margin').trim() !== '';
  const notes = [...article.querySelectorAll<HTMLElement>('.note, .margin-note')].flatMap((note) => {
    const mark = document.getElementById(`${note.id}-mark`);
    const fits = hasMargin && !note.querySelector('pre, table') && !mark?.closest('.note, .margin-note');
    note.classList.toggle('in-margin', fits && mark !== null);
    return fits && mark ? [{ note, mark }] : [];
  });

  // All that must be measured is measured before anything moves, so that the page is laid out once.
  const origin = article.getBoundingClientRect().top;
  const measured = notes
    .map(({ note, mark }) => ({ note, wanted: mark.getBoundingClientRect().top - origin, height: note.offsetHeight }))
    .sort((a, b) => a.wanted - b.wanted);
  let free = 0;
  for (const { note, wanted, height } of measured) {
    const top = Math.max(wanted, free);
    if (height > TALLEST || top - wanted > FURTHEST) note.classList.remove('in-margin');
    else {
      note.style.top = `${top}px`;
      free = top + height + GAP;
    }
  }
  article.style.minHeight = free > 0 ? `${free}px` : '';
}
