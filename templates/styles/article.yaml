extends: finl:book
page:
  size: a4
  margins: { top: 30mm, bottom: 32mm, inner: 34mm, outer: 34mm }
  twoSided: false
text: { size: 11pt, baseline: 14pt }
