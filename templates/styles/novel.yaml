extends: finl:book
page:
  size: digest
  margins: { top: 0.85in, bottom: 0.85in, inner: 0.85in, outer: 0.7in }
text: { size: 11pt, baseline: 14pt, grid: true, numerals: old-style, indent: 1.1em, sceneBreak: "*  *  *" }
headings:
  chapter:
    {
      size: 1.6em,
      shape: italic,
      align: center,
      before: 6 lines,
      after: 4 lines,
      numberLook: { size: 1em, tracking: 0.12 },
    }
  section: { size: 1em, weight: regular, shape: small-caps, tracking: 0.06, align: center, number: "" }
  subsection: { size: 1em, weight: regular, shape: italic, align: center, number: "" }
title:
  halfTitle: true
  title: { size: 2.2em }
  author: { size: 1.2em, shape: small-caps, tracking: 0.08 }
header:
  size: 0.85em
  shape: small-caps
  tracking: 0.06
  verso: { inner: "", center: "{author}" }
  recto: { inner: "", center: "{title}" }
quotes: { size: 0.95em, indent: 1.6em }
epigraphs: { indent: 7em }
contents: { leaders: false }
