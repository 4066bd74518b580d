const CONFIRMATION_MS = 1500;

export function addCopyButtons(article: HTMLElement): void {
  const { copy = '', copied = '' } = article.dataset;
  for (const listing of article.querySelectorAll('pre')) {
    const button = Object.assign(document.createElement('button'), { type: 'button', className: 'copy' });
    // The word is drawn by CSS, so that it is no part of a selection.
    const say = (word: string) => button.setAttribute('aria-label', word);
    say(copy);
    button.addEventListener('click', async () => {
      try {
        await navigator.clipboard.writeText(listing.textContent ?? '');
      } catch {
        // A page that is served without TLS has no clipboard, so the reader gets the code selected.
        getSelection()?.selectAllChildren(listing);
        return;
      }
      say(copied);
      setTimeout(() => say(copy), CONFIRMATION_MS);
    });
    const frame = Object.assign(document.createElement('div'), { className: 'listing' });
    listing.replaceWith(frame);
    frame.append(listing, button);
  }
}
