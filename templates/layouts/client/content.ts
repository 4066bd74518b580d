import { addCopyButtons } from './copy.ts';
import { placeNotes } from './margin-notes.ts';
import { markOverflow } from './overflow.ts';
import { showPreviews } from './previews.ts';

for (const article of document.querySelectorAll<HTMLElement>('article.finl')) {
  addCopyButtons(article);
  showPreviews(article);
  const arrange = () => {
    markOverflow(article);
    placeNotes(article);
  };
  // In the next frame, since arranging changes the size that is being observed.
  const later = () => requestAnimationFrame(arrange);
  new ResizeObserver(later).observe(article);
  addEventListener('resize', later);
  document.fonts.addEventListener('loadingdone', later);
}
