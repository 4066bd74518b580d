const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash ',
  '^': '\\textasciicircum ',
  '~': '\\textasciitilde ',
  '\u00a0': ' ',
};

/** Words as TeX for the inside of `\text`. */
export const textAsTex = (text: string): string =>
  text.replace(/[{}$&#%_\\^~\u00a0]/g, (special) => ESCAPES[special] ?? `\\${special}`);

/** Characters as TeX for a formula, with none of them special. */
export const charactersAsTex = (text: string): string =>
  text.replace(/[{}$&#%_\\^~]/g, (special) =>
    /[\\^~]/.test(special) ? `{\\char${special.charCodeAt(0)}}` : `\\${special}`,
  );
