interface Group {
  label: string
  /** One for each series. */
  values: number[]
}

const COLOURS = ['#0b62d6', '#e08a00', '#7a8594', '#b45fb0']
const WIDTH = 720
const LEFT = 110
const TOP = 64
const BAR = 11
const LONGEST_BAR = 550

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes}>${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`
}

function bar(x: number, y: number, width: number, series: number): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${BAR - 1}" fill="${COLOURS[series]}"/>`
}

/** Horizontal bars in groups, as SVG. It has a background of its own, so it reads on a dark page too. */
export function barChart(title: string, series: string[], groups: Group[]): string {
  const scale = LONGEST_BAR / Math.max(...groups.flatMap((group) => group.values))
  const groupHeight = (series.length + 1) * BAR
  const height = TOP + groups.length * groupHeight
  const legend = series.flatMap((name, i) => [
    bar(LEFT + i * 130, 38, BAR - 1, i),
    text(LEFT + i * 130 + 15, 47, name),
  ])
  const bars = groups.flatMap(({ label, values }, row) => {
    const top = TOP + row * groupHeight
    return [
      text(LEFT - 10, top + (series.length * BAR) / 2 + 3, label, ' text-anchor="end"'),
      ...values.flatMap((value, i) => {
        const width = Math.max(1, Math.round(value * scale))
        const y = top + i * BAR
        return [bar(LEFT, y, width, i), text(LEFT + width + 5, y + 9, value.toFixed(2), ' font-size="10"')]
      }),
    ]
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="12" fill="#1c2330">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(LEFT, 24, title, ' font-size="15" font-weight="bold"'),
    ...legend,
    ...bars,
    '</svg>\n',
  ].join('\n')
}
