// Blocks: divisions, code, floats, tables and theorems.
#let flush(body) = par(first-line-indent: 0pt, body)

#let division(role: none, at: none, size: none, count: none, spaced: false, indent: none, background: none, border: none, body) = {
  set text(size: size * body-size) if size != none
  set align((left: left, center: center, right: right, justify: start).at(at)) if at != none
  set par(justify: at == "justify", first-line-indent: 0pt) if at != none
  set par(first-line-indent: 0pt, spacing: 0.75 * baseline) if role in ("quote", "verse")
  set par(justify: false) if role == "verse"
  if role == "frameTitle" { block(width: 100%, sticky: true, strong(body)) } else if role == "frame" {
    block(width: 100%, inset: 0.7em, fill: background, stroke: if border == none { black } else { border } + rules.light, body)
  } else if role != none { block(width: 100%, inset: (x: 2em), body) } else if count != none { columns(count, body) } else if (
    indent != none
  ) { pad(left: indent, body) } else if spaced { v(0.75 * baseline, weak: true) + body + v(0.75 * baseline, weak: true) } else { body }
}

#let listing(first: none, lines) = block(width: 100%, inset: (left: 1em), {
  set align(left)
  set text(style: "normal", dir: ltr)
  set par(justify: false, first-line-indent: 0pt, leading: 0.35em)
  code(lines.enumerate().map(((index, line)) => if first != none { box(width: 2.5em, str(first + index)) } + line).join(linebreak()))
})

#let float(floats: false, wide: false, body) = {
  let whole = block(width: 100%, breakable: not floats, {
    set par(first-line-indent: 0pt)
    align(center, body)
  })
  if floats { place(auto, float: true, clearance: 1.3 * baseline, scope: if wide { "parent" } else { "column" }, whole) } else { whole }
}

#let caption(name, body) = align(center, block({
  set text(size: 0.92 * body-size)
  set align(start)
  flush(if name != "" { strong(name + if name.ends-with(")") { " " } else { ": " }) } + body)
}))

#let tabular(widths, head, cells) = align(center, {
  set par(justify: false, first-line-indent: 0pt)
  table(columns: widths, stroke: none, inset: (x: 0.55em, y: 0.3em), ..if head.len() > 0 { (table.header(..head),) }, ..cells)
})

#let theorem-head(kind, body) = if kind in ("remark", "proof") { emph(body) } else { text(style: "normal", strong(body)) } + h(0.5em)
#let theorem(kind, body) = block(width: 100%, text(style: if kind == "plain" { "italic" } else { "normal" }, body))
