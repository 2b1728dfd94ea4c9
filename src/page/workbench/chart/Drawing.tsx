import type { JSX } from 'preact';
import type { Chart } from '../../../results/chart/chart';
import { colourOf, dashesOf, GAP, INK, Label, MARGIN, MUTED, WARNING, type Part, type Size } from './marks';
import { rowPlot } from './rows';
import { FONT, FONT_SIZE, LINE_HEIGHT, shortened, widthOf, wrapped } from './text';
import { columnPlot, linePlot } from './upright';

const TITLE_SIZE = 16;
const SWATCH = 18;

interface Props extends Size {
  readonly chart: Chart;
  /** For a file, which holds the title and the notes that the page shows above the drawing. */
  readonly standsAlone?: boolean;
}

/** Fills the size that it is given, and grows taller where its bars need that. */
export function Drawing({ chart, standsAlone, width, height }: Props): JSX.Element {
  const legend = legendOf(chart, width);
  const room = { width, height: height - legend.height - GAP };
  const plot = chart.kind === 'line' ? linePlot(chart, room) : (columnPlot(chart, room) ?? rowPlot(chart, room));
  let bottom = GAP;
  const parts = [...(standsAlone ? [headingOf(chart, width)] : []), legend, plot].map((part) => {
    const y = bottom;
    bottom += part.height;
    return <g transform={`translate(0 ${y})`}>{part.content}</g>;
  });
  return (
    <svg
      role="group"
      aria-label={chart.title}
      width={width}
      height={bottom}
      viewBox={`0 0 ${width} ${bottom}`}
      font-family={FONT}
      font-size={FONT_SIZE}
      fill={INK}
    >
      {standsAlone && <rect width={width} height={bottom} fill="#fff" />}
      {parts}
    </svg>
  );
}

function headingOf({ title, warnings, notes }: Chart, width: number): Part {
  let height = GAP;
  const paragraph = (text: string, fill: string, size = FONT_SIZE): JSX.Element => (
    <g font-size={size} fill={fill}>
      {wrapped(text, ((width - 2 * MARGIN) * FONT_SIZE) / size).map((line) => {
        height += size * 1.5;
        return (
          <Label x={MARGIN} y={height - size * 0.75}>
            {line}
          </Label>
        );
      })}
    </g>
  );
  const content = [
    paragraph(title, INK, TITLE_SIZE),
    warnings.map((text) => paragraph(text, WARNING)),
    notes.map((text) => paragraph(text, MUTED)),
  ];
  return { height: height + MARGIN, content };
}

function legendOf({ kind, legend }: Chart, width: number): Part {
  if (!legend) return { height: 0, content: undefined };
  const title = shortened(legend.title, width / 3);
  let x = MARGIN + widthOf(title) + MARGIN;
  let y = LINE_HEIGHT / 2 - 2;
  const content = [
    <Label x={MARGIN} y={y} fill={MUTED}>
      {title}
    </Label>,
    legend.labels.map((label, series) => {
      const text = shortened(label, width / 3);
      const length = SWATCH + GAP + widthOf(text) + MARGIN;
      if (x + length > width) [x, y] = [MARGIN, y + LINE_HEIGHT];
      const start = x;
      x += length;
      return (
        <g role="img">
          <title>{label}</title>
          <path
            d={`M${start} ${y}h${SWATCH}`}
            stroke={colourOf(series)}
            stroke-width={kind === 'line' ? 3 : 10}
            stroke-dasharray={kind === 'line' ? dashesOf(series) : undefined}
          />
          <Label x={start + SWATCH + GAP} y={y}>
            {text}
          </Label>
        </g>
      );
    }),
  ];
  return { height: y + LINE_HEIGHT / 2 + 4, content };
}
