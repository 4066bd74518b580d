// Blocks whose shape depends on their size: floats, tables, columns and text that runs beside something.

// Across all columns, at the top of the page.
#let across(width, below, grid: false, body) = context {
  let height = if grid { whole-lines(measure(body, width: width).height + below, tolerance: 0.3) } else { auto }
  let whole = block(width: 100%, height: height, breakable: false, body)
  place(top, float: true, scope: "parent", clearance: if grid { 0pt } else { below }, whole)
}

// A float goes to the top of its page, unless that would put it above `barrier`: a heading, or a float at the bottom.
// Either side leaves the text the same room, so this choice moves nothing to another page.
#let float-side(name, places, barrier) = {
  let page = page-number(label(name))
  let sides = places.filter(side => side in ("top", "bottom"))
  if page == none or sides == ("bottom",) { return bottom }
  let deferred = page-number(label(name + "-anchor")) < page
  let barred = barrier != none and page-number(barrier) == page
  if deferred and not barred { top } else if barred or "here" in places or sides.at(0, default: "top") == "bottom" { bottom } else { top }
}

#let float(name, width, gap, places, barrier: none, small: false, wide: false, grid: false, body) = probe(name + "-anchor") + context {
  let body = [#m#label(name)] + body
  let height = if small { 0pt } else { measure(body, width: width).height }
  if height > sheet.height and not wide { return set-off(name + "-end", width, gap, gap, grid: grid, body) }
  if places.first() == "here" and not adjustment(name, default: false) {
    return if grid { snap(width, gap, gap, body) } else { block(width: 100%, spacing: gap, breakable: false, body) }
  }
  let scope = if wide { "parent" } else { "column" }
  if height > sheet.height {
    let smaller = scale(sheet.height / height * 100%, reflow: true, block(width: width, height: height, too-wide + body))
    place(top + center, float: true, scope: scope, clearance: 0pt, smaller)
  } else if places.all(side => side in ("here", "page")) and "page" in places or height + gap > sheet.height - 4 * baseline {
    place(top, float: true, scope: scope, clearance: 0pt, block(width: 100%, height: sheet.height, align(horizon, body)))
  } else {
    let clearance = if grid { whole-lines(height + gap, tolerance: 0.3) - height } else { gap }
    place(float-side(name, places, barrier), float: true, scope: scope, clearance: clearance, block(width: 100%, breakable: false, body))
  }
}

// `cells` takes the padding of a cell's sides. A table that is too wide is set smaller, down to `least`, and then wraps.
#let tabular(room, widths, padding, wanted: none, least: 0, cells) = context {
  let padding = padding.to-absolute()
  let natural = measure(cells(widths.map(width => if type(width) == fraction { 3em } else { width }), padding)).width
  if natural > room + 0.5pt {
    let factor = room / natural
    let size = calc.max(least, factor * 0.995)
    set text(size: size * 1em, top-edge: size * text.top-edge, bottom-edge: size * text.bottom-edge)
    if factor < 0.97 { too-wide }
    cells(widths.map(width => if type(width) == length { width * factor } else { width }), padding * calc.min(size, factor))
  } else if wanted == none { cells(widths, padding) } else if widths.any(width => type(width) == fraction) {
    block(width: calc.max(wanted, natural), cells(widths, padding))
  } else { cells(widths, padding + calc.max(0pt, wanted - natural - 0.1pt) / (2 * widths.len())) }
}

// Columns within the page. A breakable block's height is shared out over pages, so only the last is cut short.
// The height is an estimate, which finl corrects if the last column overruns it.
#let balanced(name, count, width, gutter, line, total: auto, body) = {
  let extra = adjustment(name, default: 0)
  let height = if extra != false {
    let each = if total == auto { measure(body, width: (width - (count - 1) * gutter) / count).height } else { total } / count
    // Some room is lost at the foot of every page.
    let waste = calc.floor(each / sheet.height + 0.3) * (calc.fract(sheet.height / line + 0.001) + 0.15)
    (calc.ceil(each / line + waste - 0.01) + extra) * line + 0.01pt
  } else { auto }
  block(width: 100%, height: height, spacing: 0pt, columns(count, gutter: gutter, body + probe(name + "-last")))
  probe(name + "-end")
}

// Runs paragraphs, each given as its words, beside `object` and then on below it.
// `then` is room after them. Authors add it to clear the object, so what is left beside the object counts towards it.
#let beside(object, side, width, gap, lines: auto, then: 0pt, paragraphs) = context {
  let size = measure(object)
  let line = (text.top-edge - text.bottom-edge).to-absolute()
  let height = line * if lines == auto { calc.ceil(size.height / line + 0.2) } else { lines }
  let narrow = width - size.width - gap
  // A display is one word, and is neither indented nor flush.
  let whole(indents, words) = if indents == none { words.join() } else { (if indents { indented } else { par })(words.join()) }
  let (near, far) = ([], [])
  let full = false
  for (indents, words) in paragraphs {
    let fits(count) = measure(near + whole(indents, words.slice(0, count)), width: narrow).height <= height + 0.01pt
    if full { far += whole(indents, words) } else if fits(words.len()) { near += whole(indents, words) } else {
      let (low, high) = (0, words.len())
      while high - low > 1 {
        let middle = calc.quo(low + high, 2)
        if fits(middle) { low = middle } else { high = middle }
      }
      if low > 0 { near += whole(indents, words.slice(0, low) + (linebreak(justify: par.justify),)) }
      far += whole(if low == 0 { indents } else { false }, words.slice(low))
      full = true
    }
  }
  block(width: 100%, height: height, breakable: false, below: if full { 0pt } else { auto }, {
    place(top + side, object)
    pad(..((repr(side)): size.width + gap), near)
  })
  far
  if then > 0pt { v(if full { then } else { calc.max(0pt, then - height + measure(near, width: narrow).height) }) }
}

// Its top is level with the capitals of the first line, and it stands on the last.
#let drop-cap(lines, side, width, letter, paragraphs, then: 0pt) = context {
  let line = (text.top-edge - text.bottom-edge).to-absolute()
  let capital = measure(text(top-edge: "cap-height", bottom-edge: "baseline", "H")).height
  let size = ((lines - 1) * line + capital) / capital * 1em
  let initial = text(size: size, top-edge: text.top-edge + (lines - 1) * line, bottom-edge: "baseline", overhang: false, letter)
  beside(box(initial), side, width, 0.25 * text.size, lines: lines, then: then, paragraphs)
}
