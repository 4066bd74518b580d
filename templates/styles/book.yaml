# Every other bundled style extends this one, so it gives every key that has no default.
page:
  size: 7in x 9.25in
  margins: { top: 0.95in, bottom: 0.85in, inner: 1in, outer: 1in }
  twoSided: true
  openOn: recto
  columns: 1
  gutter: 1.6em
  balance: true
text:
  font: Libertinus Serif
  size: 11pt
  baseline: 13.5pt
  grid: false
  justify: true
  hyphenate: true
  hangingPunctuation: true
  numerals: lining
  indent: 1.25em
  paragraphs: 1 line
  sceneBreak: ""
fonts: { sans: Libertinus Sans, math: New Computer Modern Math, fallback: [], files: [] }
colors: { accent: "#1a4f8b" }
headings:
  part:
    {
      display: page,
      size: 2.4em,
      align: center,
      before: 13 lines,
      after: 3 lines,
      rule: false,
      number: "{name} {number}",
      numberAbove: true,
      numberLook: { size: 1.3em, shape: small-caps, tracking: 0.06 },
    }
  chapter:
    {
      display: opening,
      size: 2.2em,
      before: 5 lines,
      after: 4 lines,
      rule: false,
      number: "{name} {number}",
      numberAbove: true,
      numberLook: { size: 1.2em, shape: small-caps, tracking: 0.06 },
    }
  section:
    {
      display: block,
      size: 1.25em,
      weight: bold,
      before: 2.5 lines,
      after: 1.5 lines,
      rule: false,
      number: "{number}",
      numberAbove: false,
    }
  subsection:
    {
      display: block,
      size: 1.08em,
      weight: bold,
      before: 1.8 lines,
      after: 1.2 lines,
      rule: false,
      number: "{number}",
      numberAbove: false,
    }
  subsubsection:
    {
      display: block,
      weight: bold,
      before: 1.8 lines,
      after: 1.2 lines,
      rule: false,
      number: "{number}",
      numberAbove: false,
    }
  paragraph:
    {
      display: run-in,
      weight: bold,
      before: 1.6 lines,
      after: 1 line,
      rule: false,
      number: "{number}",
      numberAbove: false,
    }
  subparagraph:
    {
      display: run-in,
      shape: italic,
      before: 1.4 lines,
      after: 1 line,
      rule: false,
      number: "{number}",
      numberAbove: false,
    }
title:
  page: true
  halfTitle: false
  copyrightPage: true
  title: { size: 2.6em, align: center }
  subtitle: { size: 1.4em, shape: italic, align: center }
  author: { size: 1.3em, align: center }
  date: { align: center }
  publisher: { shape: small-caps, tracking: 0.05, align: center }
header:
  size: 0.9em
  shape: italic
  distance: 2 lines
  rule: false
  verso: { outer: "{folio}", inner: "{chapter}" }
  recto: { outer: "{folio}", inner: "{section}" }
  opening: {}
footer: { size: 0.9em, distance: 2 lines, rule: false, verso: {}, recto: {}, opening: { center: "{folio}" } }
code:
  font: DejaVu Sans Mono
  scale: 0.78
  baseline: 0.87 lines
  highlight: color
  before: 1.4 lines
  after: 1.45 lines
  indent: 1.25em
quotes: { before: 1.5 lines, after: 1.5 lines, indent: 2em }
abstract: { size: 0.92em, before: 2 lines, after: 2 lines, indent: 2.5em }
epigraphs: { size: 0.92em, before: 1.5 lines, after: 2 lines, indent: 11em }
equations: { align: center, numbers: right }
theorems: { before: 1.5 lines, after: 1.5 lines }
lists: { before: 1.5 lines, after: 1.5 lines, items: 1.25 lines, indent: 2em, bullets: ["•", "–", "·"] }
floats: { gap: 1 line }
captions: { size: 0.92em, label: { weight: bold }, separator: ": " }
tables: { size: 0.95em, align: center, padding: 0.55em }
footnotes: { size: 0.82em, rule: true }
marginNotes: { size: 0.75em, align: start }
contents: { leaders: true }
bibliography: {}
index: { size: 0.85em, columns: 2, letters: false }
variants: {}
epub: { math: mathml }
pdf: { profile: screen, accessible: false, bleed: 0pt, cropMarks: false }
