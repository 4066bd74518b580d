import { prefer } from './preferences.ts';

const button = document.querySelector('.finl-theme');
const system = matchMedia('(prefers-color-scheme: dark)');

const isDark = () => (document.documentElement.dataset.theme ?? (system.matches ? 'dark' : 'light')) === 'dark';
const show = () => button?.setAttribute('aria-pressed', String(isDark()));

button?.addEventListener('click', () => {
  const dark = !isDark();
  // Choosing what the system has is choosing to follow it.
  prefer('theme', dark === system.matches ? undefined : dark ? 'dark' : 'light');
  show();
});
system.addEventListener('change', show);
show();
