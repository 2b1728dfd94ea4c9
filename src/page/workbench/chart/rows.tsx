/** Bars that lie flat, each with its label and its value. The plot grows downwards, so any number stays legible. */
import type { Chart, Point } from '../../../results/chart/chart';
import { Band, colourOf, GAP, gridColour, Label, MARGIN, MUTED, valueScale, type Part, type Size } from './marks';
import { LINE_HEIGHT, shortened, widestOf, widthOf } from './text';

const AXIS_HEIGHT = 2 * LINE_HEIGHT;
const THINNEST = 17;
const THICKEST = 32;

export function rowPlot(chart: Chart, { width, height }: Size): Part {
  const { categories, legend } = chart;
  const points = categories.flatMap((category) => category.points.flatMap((point) => point ?? []));
  // The legend scrolls out of sight, so each bar names its series.
  const names = legend?.labels.map((label) => shortened(label, width / 6)) ?? [];
  const labelRoom = Math.min(width * 0.42, widestOf([chart.categoryTitle, ...categories.map(({ label }) => label)]));
  const valueRoom = widestOf(points.map(({ text }) => text)) + (legend ? GAP + widestOf(names) : 0);
  const left = MARGIN + labelRoom + 2 * GAP;
  const right = width - MARGIN - Math.max(valueRoom + GAP, 20);
  const { at, ticks } = valueScale(chart, left, Math.max(right, left + 40), 90);

  const between = legend ? GAP + 2 : 2;
  const fitting = Math.floor((height - AXIS_HEIGHT - GAP - between * categories.length) / points.length);
  const step = Math.max(THINNEST, Math.min(THICKEST, fitting));
  const bar = ({ value = 0, text }: Point, series: number, y: number): Part['content'] => (
    <>
      <rect
        x={at(Math.min(value, 0))}
        y={y + 1}
        width={value && Math.max(1, Math.abs(at(value) - at(0)))}
        height={step - 2}
        fill={colourOf(series)}
      />
      <Label x={at(Math.max(value, 0)) + GAP} y={y + step / 2}>
        {text}
      </Label>
      {legend && (
        <Label x={at(Math.max(value, 0)) + 2 * GAP + widthOf(text)} y={y + step / 2} fill={MUTED}>
          {names[series]}
        </Label>
      )}
    </>
  );

  let bottom = AXIS_HEIGHT;
  const bands = categories.map((category) => {
    const own = category.points.flatMap((point, series) => (point ? { point, series } : []));
    const y = bottom;
    bottom += own.length * step + between;
    return (
      <Band {...{ chart, category, y, width }} x={0} height={bottom - y}>
        <Label x={left - 2 * GAP} y={y + (between + step) / 2} anchor="end">
          {shortened(category.label, labelRoom)}
        </Label>
        {own.map(({ point, series }, index) => bar(point, series, y + between / 2 + index * step))}
      </Band>
    );
  });
  const content = (
    <>
      <g aria-hidden="true" fill={MUTED}>
        <Label x={left - 2 * GAP} y={LINE_HEIGHT * 1.5} anchor="end">
          {shortened(chart.categoryTitle, labelRoom)}
        </Label>
        <Label x={(left + right) / 2} y={LINE_HEIGHT / 2} anchor="middle">
          {shortened(chart.valueTitle, right - left)}
        </Label>
        {ticks.map(({ value, text }, index) => (
          <>
            <path d={`M${at(value)} ${AXIS_HEIGHT}V${bottom}`} stroke={gridColour(value)} />
            {/* The first tick's text would run into the title of the labels. */}
            <Label x={at(value) - (index ? 0 : 3)} y={LINE_HEIGHT * 1.5} anchor={index ? 'middle' : undefined}>
              {text}
            </Label>
          </>
        ))}
      </g>
      {bands}
    </>
  );
  return { height: bottom + GAP, content };
}
