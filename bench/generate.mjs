// A made-up book of any size, always the same for one seed.

export function seeded(seed) {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const WORDS =
  `the of a tide moon water rises falls twice each day and when sun pulls with it range is greatest harbour pilots keep tables
  that give height for every hour although wind pressure can change them by more than metre shallow estuaries amplify incoming wave`.split(
    /\s+/,
  );

export function generateBook(bytes) {
  const pick = seeded(1);
  const phrase = (count) => Array.from({ length: count }, () => WORDS[pick(WORDS.length)]).join(' ');
  let sections = 0;
  const extras = [
    () => `\\emph{${phrase(2)}}`,
    () => `\\index{${phrase(1)}!${phrase(1)}}`,
    () => `$h_${pick(9)} = a \\cos(${pick(99)} t)$`,
    () => `on page~\\pageref{s${pick(sections)}}`,
    () => `\\texttt{${phrase(1)}}`,
  ];
  const sentence = () =>
    `Then ${phrase(6 + pick(8))} ${pick(3) ? 'and' : extras[pick(extras.length)]()} ${phrase(5 + pick(8))}.`;
  const paragraph = () => Array.from({ length: 3 + pick(4) }, sentence).join('\n');
  const blocks = [
    () => `\\begin{itemize}\n\\item ${sentence()}\n\\item ${sentence()}\n\\end{itemize}`,
    () => `\\begin{verbatim}\nfor hour in range(${pick(24)}):\n    print(height(hour))\n\\end{verbatim}`,
    () => `\\begin{equation}h = \\sum_{i=1}^{${pick(99)}} \\frac{a_i}{2}\\end{equation}`,
    () => `${paragraph()}\\footnote{${sentence()}}`,
  ];
  let body = '';
  while (body.length < bytes) {
    if (sections % 10 === 0) body += `\\chapter{On ${phrase(3)}}\n`;
    body += `\\section{Of ${phrase(3)}}\\label{s${sections++}}\n`;
    for (let count = 0; count < 6; count++) body += `${pick(4) ? paragraph() : blocks[pick(blocks.length)]()}\n\n`;
  }
  return `\\DocumentType{book}\\title{Tides}\n\\begin{document}\n\\maketitle\\tableofcontents\n${body}\\printindex\n\\end{document}\n`;
}
