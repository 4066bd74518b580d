extends: finl:book
page:
  size: a4
  margins: { top: 32mm, bottom: 34mm, inner: 36mm, outer: 36mm }
  twoSided: false
text: { size: 11.5pt, baseline: 14.5pt }
header:
  recto: { inner: "{chapter}" }
