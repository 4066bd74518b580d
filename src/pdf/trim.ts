/** Tells the press where to trim. Typst cannot, so each page is written again in an update at the end of the file. */
export function withTrimBoxes(
  pdf: Uint8Array,
  size: { width: number; height: number },
  slug: number,
  bleed: number,
): Uint8Array {
  const file = Buffer.from(pdf).toString('latin1');
  const tableAt = Number(/startxref\s+(\d+)\s+%%EOF\s*$/.exec(file.slice(-64))?.[1]);
  const [, table = '', trailer = ''] =
    /^xref\s+0 \d+\s+([\s\S]*?)trailer\s*<<([\s\S]*)>>\s*startxref/.exec(file.slice(tableAt)) ?? [];
  const box = (beyond: number) =>
    `[${[slug - beyond, slug - beyond, slug + size.width + beyond, slug + size.height + beyond].map((side) => side.toFixed(3)).join(' ')}]`;
  let update = '\n';
  let entries = '';
  for (const [offset] of table.matchAll(/\d{10}(?= \d{5} n)/g)) {
    const number = /^(\d+) 0 obj\s*<<\s*\/Type\s*\/Page\b/.exec(file.slice(Number(offset), Number(offset) + 64))?.[1];
    if (!number) continue;
    const page = file.slice(Number(offset), file.indexOf('endobj', Number(offset)));
    entries += `${number} 1\n${String(file.length + update.length).padStart(10, '0')} 00000 n\r\n`;
    update += `${page.replace('/MediaBox', `/TrimBox ${box(0)}\n  /BleedBox ${box(bleed)}\n  /MediaBox`)}endobj\n`;
  }
  const end = `xref\n0 1\n0000000000 65535 f\r\n${entries}trailer\n<<${trailer}  /Prev ${tableAt}\n>>\nstartxref\n${file.length + update.length}\n%%EOF\n`;
  return Buffer.concat([pdf, Buffer.from(update + end, 'latin1')]);
}
