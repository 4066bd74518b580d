extends: finl:report
headings:
  part: { display: block, size: 1.7em, align: start, before: 3 lines, after: 2 lines, numberLook: { size: 1.1em } }
  chapter: { display: block, size: 1.6em, before: 3 lines, after: 2 lines, numberLook: { size: 1.1em } }
title:
  page: false
  title: { size: 1.8em }
  subtitle: { size: 1.25em }
  author: { size: 1.15em }
header:
  recto: { inner: "", outer: "" }
  verso: { inner: "", outer: "" }
footer:
  distance: 2.5 lines
  recto: { center: "{folio}" }
  verso: { center: "{folio}" }
