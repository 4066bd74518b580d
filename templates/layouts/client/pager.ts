import { isTyping } from './keys.ts';

addEventListener('keydown', (event) => {
  if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || isTyping(event)) return;
  // The arrows scroll whatever is too wide: a listing that has the focus, or the page when it is zoomed.
  const root = document.documentElement;
  if (document.activeElement?.closest('[data-scrolls]') || root.scrollWidth > (visualViewport?.width ?? innerWidth) + 1)
    return;
  const forwards = (event.key === 'ArrowRight') === (root.dir !== 'rtl');
  document.querySelector<HTMLElement>(`.finl-pager [rel="${forwards ? 'next' : 'prev'}"]`)?.click();
});
