# After the layout of the IEEE Transactions. It is not the publisher's own template.
extends: finl:article
page:
  size: letter
  margins: { top: 0.8in, bottom: 0.65in, inner: 0.67in, outer: 0.67in }
  columns: 2
  gutter: 12pt
text: { size: 10pt, baseline: 12pt, indent: 1em }
headings:
  section:
    {
      size: 1em,
      weight: regular,
      shape: small-caps,
      align: center,
      before: 1.8 lines,
      after: 1.3 lines,
      number: "{number}.",
    }
  subsection: { size: 1em, weight: regular, shape: italic, before: 1.7 lines, after: 1.3 lines }
  subsubsection: { display: run-in, weight: regular, shape: italic, before: 1.2 lines }
  paragraph: { weight: regular, shape: italic, before: 1 line }
title:
  title: { size: 2.4em }
  author: { size: 1.1em }
header:
  size: 0.7em
  shape: capitals
  distance: 2.2 lines
  recto: { inner: "{title}", outer: "{folio}" }
  verso: { inner: "{author}", outer: "{folio}" }
  opening: { outer: "{folio}" }
footer: { recto: { center: "" }, verso: { center: "" }, opening: { center: "" } }
abstract: { size: 0.9em, weight: bold, before: 1 line, after: 1.6 lines, indent: 0pt }
code: { highlight: black, indent: 0pt, scale: 0.74 }
quotes: { indent: 1em }
epigraphs: { indent: 5em }
lists: { before: 1.25 lines, after: 1.25 lines, items: 1 line }
captions: { size: 0.8em, label: { weight: regular }, separator: ". " }
tables: { size: 0.8em }
footnotes: { size: 0.8em, rule: false }
bibliography: { size: 0.8em }
