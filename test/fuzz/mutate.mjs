// Seeded changes to a file, of the kinds that slips of the hand and hostile authors make.

const PIECES = [
  ...String.raw`{ } [ ] $ $$ & # #1 % \\ \ ^ _ ~ * < > ( ) , = " | ! @ : - ]]> <b> \par \item \begin \end \relax \label{x} \ref{x}
    \pageref{x} \footnote{ \caption{ \section{ \chapter{} \index{ \verb| \url{ \href{a}{ \cite{x} \hline \multicolumn{3}{c}{ \left(
    \frac \tag{ \text{ \def\a \newcommand{\a} \iffalse \fi \csname \expandafter \clearpage \maketitle \tableofcontents \appendix
    \centering \huge \includegraphics{ \hspace{-99in} \vspace{1e9pt} \rule{9999in}{9999in} \setcounter{page}{-5} \printindex
    \begin{itemize} \end{itemize} \begin{figure} \end{figure} \begin{tabular}{l} \end{tabular} \begin{align} \end{align}
    \begin{minipage}{0pt} \end{minipage} 0 -1 999999999999 0.0001pt`.split(/\s+/),
  ...['\n', '\n\n', '\r', '\t', ' ', '\0', '\x1b', '\u0301', '\u200f', '\ufffe', '\u{1F30A}', '潮', 'مد'],
];

/** `pick(n)` gives a number below n. `others` are texts to borrow from. */
export function mutate(text, pick, others) {
  const any = (items) => items[pick(items.length)];
  const stretch = (from) => {
    const start = pick(from.length + 1);
    return [start, start + pick(pick(4) ? 12 : 200)];
  };
  const boundary = (from) => {
    const edges = [...from.matchAll(/[{}\s]|(?=\\)/g)];
    return edges.length > 0 ? any(edges).index + pick(2) : 0;
  };
  const insert = (into, piece) => {
    const at = boundary(into);
    return into.slice(0, at) + piece + into.slice(at);
  };
  const changes = [
    (now) => insert(now, any(PIECES)),
    (now) => insert(now, any(any(others).split('\n'))),
    (now) => insert(now, now.slice(...stretch(now))),
    (now) => {
      const [start, end] = stretch(now);
      return now.slice(0, start) + now.slice(end);
    },
    (now) => {
      const found = any([...now.matchAll(/\{[^{}]*\}/g)]);
      const inside = pick(3) ? any(any(others).split('\n')) : '';
      return found ? `${now.slice(0, found.index)}{${inside}}${now.slice(found.index + found[0].length)}` : now;
    },
    (now) => now.replace(/\d+/g, (digits) => (pick(6) ? digits : any(['0', '-1', '1000000000', '0.00001', '99']))),
  ];
  let result = text;
  for (let count = 1 + pick(4); count > 0; count--) result = any(changes)(result);
  return result;
}
