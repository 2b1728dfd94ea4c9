/** The plots whose categories run from left to right: columns, and lines. */
import type { Chart } from '../../../results/chart/chart';
import {
  Band,
  colourOf,
  dashesOf,
  GAP,
  gridColour,
  INK,
  Label,
  MARGIN,
  MUTED,
  valueScale,
  valuesOf,
  type Part,
  type Size,
} from './marks';
import { LINE_HEIGHT, shortened, widestOf, widthOf } from './text';

const MIN_HEIGHT = 150;
const WIDEST_COLUMN = 96;
/** With less room for a period, dots would hide the line. */
const DOT_SPACING = 12;

interface Frame extends Part {
  /** The width of a category. */
  readonly step: number;
  readonly x: (category: number) => number;
  readonly y: (value: number) => number;
  /** Puts each category's marks into its band. */
  readonly bands: (marks: (category: Chart['categories'][number], index: number) => Part['content']) => Part['content'];
}

function frameOf(chart: Chart, size: Size): Frame {
  const { categories } = chart;
  const height = Math.max(MIN_HEIGHT, size.height);
  // Leaves room for the axis title, and for a value above the highest point.
  const top = LINE_HEIGHT + 2 * GAP + 4;
  const axis = height - 2 * LINE_HEIGHT - GAP;
  // The value of a negative column stands below it.
  const bottom = axis - (chart.kind === 'bars' && valuesOf(chart).some((value) => value < 0) ? LINE_HEIGHT : 0);
  const { at: y, ticks } = valueScale(chart, bottom, top, 32);
  const left = MARGIN + widestOf(ticks.map(({ text }) => text)) + GAP;
  const labelWidth = widestOf(categories.map(({ label }) => label));
  const right = size.width - (chart.kind === 'line' ? Math.max(MARGIN, labelWidth / 2) : MARGIN);
  const step = (right - left) / categories.length;
  const x = (index: number): number => Math.round((left + (index + 0.5) * step) * 10) / 10;
  const every = chart.kind === 'line' ? Math.ceil((labelWidth + 3 * GAP) / step) : 1;
  const last = categories.length - 1;
  // A line names its first and its last period, and as many between them as fit.
  const isNamed = (index: number): boolean =>
    !index || index === last || (index % every === 0 && index + every <= last);
  const content = (
    <g aria-hidden="true" fill={MUTED}>
      <Label x={MARGIN} y={LINE_HEIGHT / 2 - 2}>
        {shortened(chart.valueTitle, right - MARGIN)}
      </Label>
      {ticks.map(({ value, text }) => (
        <>
          <path d={`M${left} ${y(value)}H${right}`} stroke={gridColour(value)} />
          <Label x={left - GAP} y={y(value)} anchor="end">
            {text}
          </Label>
        </>
      ))}
      {categories.map(
        ({ label }, index) =>
          isNamed(index) && (
            <>
              {chart.kind === 'line' && <path d={`M${x(index)} ${axis}v4`} stroke={gridColour(0)} />}
              <Label x={Math.max(x(index), widthOf(label) / 2)} y={axis + 13} anchor="middle" fill={INK}>
                {label}
              </Label>
            </>
          ),
      )}
      <Label x={(left + right) / 2} y={axis + 13 + LINE_HEIGHT} anchor="middle">
        {shortened(chart.categoryTitle, right - left)}
      </Label>
    </g>
  );
  const bands: Frame['bands'] = (marks) =>
    categories.map((category, index) => (
      <Band {...{ chart, category }} x={x(index) - step / 2} y={top} width={step} height={axis + LINE_HEIGHT - top}>
        {marks(category, index)}
      </Band>
    ));
  return { height, content, step, x, y, bands };
}

const widestValue = ({ categories }: Chart): number =>
  widestOf(categories.flatMap(({ points }) => points.flatMap((point) => point?.text ?? [])));

/** Absent unless every label and every value fits whole. */
export function columnPlot(chart: Chart, size: Size): Part | undefined {
  const { height, content: axes, step, x, y, bands } = frameOf(chart, size);
  const count = chart.legend?.labels.length ?? 1;
  const room = (step - 2 * GAP) / count;
  const valueWidth = widestValue(chart) + 2;
  if (room < valueWidth || step < widestOf(chart.categories.map(({ label }) => label)) + GAP) return undefined;
  const slot = Math.min(room, Math.max(WIDEST_COLUMN, valueWidth));
  const columns = bands(({ points }, index) =>
    points.map((point, series) => {
      const middle = x(index) + (series - (count - 1) / 2) * slot;
      const value = point?.value ?? 0;
      return (
        point && (
          <>
            <rect
              x={middle - slot / 2 + 1}
              y={y(Math.max(value, 0))}
              width={slot - 2}
              height={value && Math.max(1, Math.abs(y(value) - y(0)))}
              fill={colourOf(series)}
            />
            <Label x={middle} y={y(value) + (value < 0 ? 9 : -8)} anchor="middle">
              {point.text}
            </Label>
          </>
        )
      );
    }),
  );
  return { height, content: [axes, columns] };
}

export function linePlot(chart: Chart, size: Size): Part {
  const { height, content: axes, step, x, y, bands } = frameOf(chart, size);
  const { categories, legend } = chart;
  const valueAt = (index: number, series: number): number | undefined => categories[index]?.points[series]?.value;
  const lines = (legend?.labels ?? ['']).map((_, series) => {
    const steps = categories.map((_category, index) => {
      const value = valueAt(index, series);
      return value === undefined
        ? ''
        : `${valueAt(index - 1, series) === undefined ? 'M' : 'L'}${x(index)} ${y(value)}`;
    });
    return <path d={steps.join('')} stroke={colourOf(series)} stroke-dasharray={dashesOf(series)} />;
  });
  const showsValues = !legend && widestValue(chart) + GAP <= step;
  const dots = bands(({ points }, index) =>
    points.map((point, series) => {
      if (point?.value === undefined) return undefined;
      // No line leads to a point between two gaps.
      const isAlone = (valueAt(index - 1, series) ?? valueAt(index + 1, series)) === undefined;
      return (
        <>
          {(isAlone || step >= DOT_SPACING) && (
            <circle cx={x(index)} cy={y(point.value)} r="3" fill={colourOf(series)} />
          )}
          {showsValues && (
            <g stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke">
              <Label x={x(index)} y={y(point.value) - 12} anchor="middle">
                {point.text}
              </Label>
            </g>
          )}
        </>
      );
    }),
  );
  const content = (
    <>
      {axes}
      <g fill="none" stroke-width={step < 3 ? 1 : 2} stroke-linejoin="round">
        {lines}
      </g>
      {dots}
    </>
  );
  return { height, content };
}
