// Displayed formulas, and text inside formulas.
#let finl-math-text(body) = text(font: style.text.font, style: "normal", body)

#let equations(arrangement, rows) = layout(region => {
  let formulas = rows.filter(row => type(row) == dictionary)
  let width-of(cell) = measure(math.equation(block: true, cell)).width
  let count = calc.max(..formulas.map(row => row.cells.len()))
  let widths = if count > 1 { range(count).map(column => calc.max(..formulas.map(row => width-of(row.cells.at(column, default: []))))) }
  for (index, row) in rows.enumerate() {
    if type(row) != dictionary {
      block(row)
      continue
    }
    let body = if count == 1 { row.cells.first() } else {
      for column in range(count) {
        let cell = row.cells.at(column, default: [])
        let spare = widths.at(column) - width-of(cell)
        let before = if arrangement == "eqnarray" { (1, 0.5).at(column, default: 0) } else { 1 - calc.rem(column, 2) }
        let gap = if arrangement == "align" and column > 0 and calc.even(column) { 2em } else { 0pt }
        h(gap + before * spare) + cell + h((1 - before) * spare)
      }
    }
    set block(above: 0.5 * baseline) if index > 0
    set block(below: 0.5 * baseline) if index < rows.len() - 1
    row.target
    math.equation(block: true, numbering: if row.tag != none { _ => finl-math-text(row.tag) }, body)
  }
})

// A formula in a box that is exactly its size.
#let math-tight(formula) = {
  set par(leading: 0pt, first-line-indent: 0pt, hanging-indent: 0pt, justify: false)
  set text(top-edge: 0pt, bottom-edge: 0pt)
  box(formula)
}

// `measure` knows no baseline, so the descent is what the formula adds to a line with a very tall strut.
#let math-size(formula) = {
  let (width, height) = measure(math-tight(formula))
  let descent = measure(math-tight(box(height: 1e4pt) + formula)).height - 1e4pt
  (width: width, ascent: height - descent, descent: descent)
}
