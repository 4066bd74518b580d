/** Head.astro reads this key too. What it holds becomes `data-` attributes of the root element. */
const KEY = 'finl:1';

export function prefer(name: 'theme' | 'folios', value: string | undefined): void {
  const { dataset } = document.documentElement;
  if (value === undefined) delete dataset[name];
  else dataset[name] = value;
  try {
    localStorage.setItem(KEY, JSON.stringify({ theme: dataset.theme, folios: dataset.folios }));
  } catch {
    // Without storage the choice lasts for this page.
  }
}
