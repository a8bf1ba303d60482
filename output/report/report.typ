// The calculation report. Everything that it prints comes from report.json, as data.

#let report = json("report.json")
#let front = report.front

#let grey = luma(95)
#let faint = luma(185)
#let tone(colour) = if report.coloured { rgb(colour) } else { black }
#let ink(state) = (
  "passes": black,
  "fails": tone("#b3261e"),
  "incomplete": tone("#94600a"),
  "not checked": tone("#94600a"),
  "none": grey,
).at(state)
#let heavy = 0.8pt
#let fine = 0.35pt
// The text font lacks most superscripts, and its dot is so wide that it tears kN·m apart.
#let fonts = (
  (name: "Libertinus Serif", covers: regex("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻·]")),
  "New Computer Modern",
  (name: "New Computer Modern Math", covers: regex("[≤∞]")),
  "DejaVu Serif",
  ..json(bytes(sys.inputs.fonts)),
  "DejaVu Sans",
)

// Text and formulas

#let prose(runs) = for (words, italic, subscript) in runs {
  // A word without any space, such as a long name, may be broken anywhere.
  show regex("\S{70,}"): word => word.text.clusters().map(box).join()
  // A number stays with its symbol and its unit.
  show regex("\\b[xy] = |\\d (%|([kM]?(N|Pa)|[cm]?m|ft|in|lb|kip|psi)\\b)"): pair => {
    pair.text.replace(" ", "\u{a0}")
  }
  if subscript { sub(typographic: false, size: 0.7em, words) } else if italic { emph(words) } else {
    words
  }
}

#let as-runs(words) = ((words, false, false),)

#let letters(name) = {
  let each = name.clusters().map(letter => if letter in "ΣΔ" { math.upright(letter) } else {
    math.italic(symbol(letter))
  })
  each.join()
}

#let formula(node) = {
  let (kind, ..parts) = node
  if kind == "text" {
    text(font: fonts, parts.first())
  } else if kind == "sign" {
    math.class("binary", symbol(parts.first()))
  } else if kind == "symbol" {
    let subscript = parts.at(1, default: none)
    math.attach(letters(parts.first()), b: if subscript != none { math.upright(subscript) })
  } else if kind == "function" {
    math.op(parts.first()) + formula(parts.last())
  } else {
    let inner = parts.map(formula)
    let forms = (
      row: (..each) => each.pos().join(),
      fraction: math.frac,
      power: (base, exponent) => math.attach(base, t: exponent),
      brackets: body => $(#body)$,
      abs: math.abs,
      sqrt: math.sqrt,
    )
    forms.at(kind)(..inner)
  }
}

// An equation whose box has its true height, and which no line break divides.
#let unbroken(body) = box({
  set text(top-edge: "bounds", bottom-edge: "bounds")
  $display(body)$
})

// Blocks

#let step-row(step) = {
  let result = if step.forms == () { step.value } else { strong(step.value) }
  let parts = step.forms.map(form => unbroken($= formula(form)$))
  parts.push(box[#unbroken($=$) #result])
  if step.remark != "" { parts.push(box(step.remark)) }
  // The symbol hangs in the margin of its equation, so that both share a baseline.
  let equation = par(hanging-indent: 11mm, leading: 0.7em, {
    box(width: 11mm, align(right, unbroken(formula(step.symbol)) + h(0.3em)))
    parts.join(" ")
  })
  (text(size: 9pt, prose(step.meaning)), equation)
}

#let steps(block) = {
  set par(justify: false, leading: 0.45em)
  grid(
    columns: (50mm, 1fr),
    align: horizon,
    inset: (y: 3.6pt),
    stroke: (_, row) => if row > 0 { (top: 0.25pt + luma(215)) },
    ..block.steps.map(step-row).flatten().map(grid.cell.with(breakable: false)),
  )
}

#let facts(block) = {
  set par(justify: false, leading: 0.5em)
  grid(
    columns: (40mm, 1fr),
    column-gutter: 3mm,
    row-gutter: 0.75em,
    ..block.rows.map(((name, value)) => (emph(prose(name)), prose(value))).flatten(),
  )
}

#let ruled(data) = {
  set par(justify: false, leading: 0.45em)
  set text(size: if data.align.len() > 9 { 8pt } else { 9pt })
  let count = data.align.len()
  let heading((name, ..unit)) = {
    prose(name)
    for line in unit { linebreak() + text(fill: grey, prose(line)) }
  }
  // Every fifth row of a long table of numbers is followed by a little space.
  let is-long = data.rows.len() > 12 and "r" in data.align
  let first = if data.caption == () { 1 } else { 2 }
  let inset(column, row) = (
    left: if column == 0 { 0pt } else { 4pt },
    right: if column == count - 1 { 0pt } else { 4pt },
    top: if row <= first { 4.5pt } else if is-long and calc.rem(row - first, 5) == 0 { 6pt } else {
      2.6pt
    },
    bottom: if row < first or row == first + data.rows.len() - 1 { 4.5pt } else { 2.6pt },
  )
  let caption = if data.caption != () {
    (table.cell(colspan: count, align: left, text(size: 9.5pt, emph(prose(data.caption)))),)
  } else { () }
  let is-narrow = count <= 4 and "l" not in data.align
  let widths = data.align.map(side => (l: auto, r: if is-narrow { 25mm } else { 1fr }).at(side))
  if "r" not in data.align { widths.at(-1) = 1fr }
  block(breakable: data.rows.len() > 44 or "r" not in data.align, above: 1.2em, below: 1.4em, table(
    columns: widths,
    align: data.align.map(side => if side == "r" { right } else { left }),
    stroke: none,
    inset: inset,
    table.header(
      ..caption,
      table.hline(stroke: heavy),
      ..data.headings.map(heading),
      table.hline(stroke: fine),
    ),
    ..data.rows.map(row => row.map(prose)).join(),
    table.hline(stroke: heavy),
  ))
}

#let blocks(each) = for (index, item) in each.enumerate() {
  if item.kind == "paragraph" {
    let is-first = index > 0 and each.at(index - 1).kind == "heading"
    let led = ("steps", "facts") + if is-first { ("table",) }
    let leads-in = index + 1 < each.len() and each.at(index + 1).kind in led
    block(sticky: leads-in, width: 100%, par(prose(item.text)))
  } else if item.kind == "heading" {
    heading(level: 2, prose(item.text))
  } else {
    (steps: steps, facts: facts, table: ruled).at(item.kind)(item)
  }
}

// The first page

#let small-caps(words, ..style) = text(size: 8pt, tracking: 0.06em, ..style, upper(words))

#let verdict-box(verdict) = block(
  width: 100%,
  stroke: heavy + ink(verdict.state),
  inset: 2pt,
  block(width: 100%, stroke: fine + ink(verdict.state), inset: (x: 5mm, y: 4mm), grid(
    columns: (auto, 1fr),
    column-gutter: 6mm,
    align: horizon,
    text(
      size: if verdict.word.len() > 8 { 17pt } else { 24pt },
      weight: "bold",
      tracking: 0.04em,
      fill: ink(verdict.state),
      verdict.word,
    ),
    {
      strong(verdict.meaning) + linebreak()
      if verdict.check != "" { emph(verdict.check) + " " }
      prose(as-runs(verdict.reason))
    },
  )),
)

// The frame ends at the limit, so the bar of a failed check runs past it.
#let bar(check) = if check.utilisation != none {
  let limit = 32mm
  let fill = if check.state == "fails" { ink("fails") } else { faint }
  box(width: 1.3 * limit, height: 2.2mm, {
    place(left, rect(width: calc.min(check.utilisation, 1.3) * limit, height: 100%, fill: fill))
    place(left, rect(width: limit, height: 100%, stroke: fine))
    place(left, dx: limit, dy: -0.5mm, line(angle: 90deg, length: 3.2mm, stroke: heavy))
  })
}

#let check-table() = table(
  columns: (1fr, auto, 16mm, 38mm),
  align: (left, left, right, right).map(side => side + horizon),
  stroke: none,
  inset: (x: 0pt, y: 3.6pt),
  table.hline(stroke: heavy),
  table.header(..front.headings.map(small-caps).enumerate().map(((index, name)) => table.cell(
    colspan: if index == 1 { 2 } else { 1 },
    name,
  ))),
  table.hline(stroke: fine),
  ..for check in front.checks {
    let weight = if check.blocks { "bold" } else { "regular" }
    (check.name, bar(check), check.used, text(fill: ink(check.state), weight: weight, check.word))
  },
  table.hline(stroke: heavy),
)

#let signatures() = grid(
  columns: (1fr,) * front.signers.len(),
  rows: 21mm,
  stroke: fine,
  inset: 2mm,
  ..front.signers.map(((role, name)) => {
    small-caps(role) + linebreak() + name
    place(bottom, text(size: 7pt, fill: grey, front.signature))
  }),
)

#let first-page() = {
  set par(justify: false)
  set block(spacing: 4.5mm)
  align(center, {
    small-caps(report.name, size: 11pt)
    block(above: 5mm, par(leading: 0.42em, text(
      size: calc.clamp(800 / (report.title.clusters().len() + 1), 15, 21) * 1pt,
      weight: "bold",
      prose(as-runs(report.title)),
    )))
    front.particulars.map(((name, value)) => [#emph(name) #value]).join(h(8mm))
  })
  v(1.5mm)
  verdict-box(front.verdict)
  // The picture takes whatever room the rest leaves.
  block(height: 1fr, width: 100%, if report.picture != none {
    layout(room => {
      let drawing = image("drawings.pdf", page: report.picture)
      let size = measure(drawing)
      let zoom = calc.min(room.width / size.width, room.height / size.height, 1.25)
      let fitted = image("drawings.pdf", page: report.picture, width: zoom * size.width)
      block(height: room.height, width: 100%, align(center + horizon, fitted))
    })
  })
  set text(size: 9.5pt)
  blocks(report.brief)
  if front.checks != () { check-table() }
  if front.remarks != () { facts((rows: front.remarks.map(row => row.map(as-runs)))) }
  signatures()
}

// The document

#set document(title: report.title, description: report.name, date: none)
#set text(
  font: fonts,
  size: 10pt,
  lang: report.language,
  ligatures: false,
  hyphenate: false,
)
#set par(justify: true, leading: 0.6em, spacing: 0.95em)
#set heading(numbering: "1.1")
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 1): set block(above: 2.1em, below: 1em)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading.where(level: 2): set block(above: 1.7em, below: 0.9em)
#show outline.entry.where(level: 1): set block(above: 0.85em)
#set outline.entry(fill: repeat(text(fill: grey)[.], gap: 0.4em))

#let page-number = context [
  #report.words.page #counter(page).display() #report.words.of #counter(page).final().first()
]
#set page(
  paper: "a4",
  margin: (left: 25mm, right: 18mm, top: 24mm, bottom: 22mm),
  header: context if here().page() > 1 {
    set text(size: 8.5pt)
    block(stroke: (bottom: fine), inset: (bottom: 1.6mm), width: 100%)[
      #emph(report.running) #h(1fr) #report.name
    ]
  },
  footer: text(size: 8.5pt)[#text(fill: grey, report.stamp) #h(1fr) #page-number],
)

#first-page()
#pagebreak()
#outline(title: report.words.contents, depth: 2)

#for chapter in report.chapters {
  heading(prose(chapter.title))
  blocks(chapter.blocks)
}

// The headings of the sheets appear only in the contents, and in the bookmarks.
#show heading: none
#for (index, sheet) in report.sheets.enumerate() {
  let (width, height) = sheet.size.map(length => length * 1mm)
  page(width: width, height: height, margin: 0mm, header: none, footer: none, {
    if index == 0 { heading(report.words.sheets) }
    heading(level: 2, sheet.title)
    place(top + left, image("drawings.pdf", page: index + 1, width: width, height: height))
    place(bottom + right, dx: -10mm, dy: -5.5mm, text(size: 8.5pt, page-number))
  })
}
