page:
  size: 7in x 9.25in
  columns: 1
  margins: { top: 0.95in, bottom: 0.9in, inner: 0.95in, outer: 0.85in }
  twoSided: true
text: { font: Libertinus Serif, size: 10.5pt, baseline: 13.5pt, justify: true, indent: 13.5pt }
code: { font: DejaVu Sans Mono }
colors: { accent: "#1a4f8b" }
