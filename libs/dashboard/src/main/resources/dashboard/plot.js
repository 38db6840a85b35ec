// Stacked bars, drawn by uPlot. Each style has two series: solid for closed windows, striped for open.
import uPlot from './uplot.js';
import { STEPS, tickLabels, ticks } from './axis.js';
import { compact, height } from './format.js';
import { createMarks } from './marks.js';
import { SHAPES, stripes, themed } from './palette.js';

const LAYERS = SHAPES.flatMap((shape, style) => [true, false].map((closed) => ({ shape, style, closed })));

const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);
const font = (size) => `${Math.round(size)}px ${getComputedStyle(document.body).fontFamily}`;

/** Returns the functions that show a view, { chart, slide, watermark, parts }, and the arriving sales. */
export function createPlot(container) {
  let view;
  let plot;
  let arriving = {};
  const marks = createMarks(() => view, () => arriving);

  function show(next) {
    view = { ...next, ...stack(next) };
    plot ??= new uPlot(options(container, () => view, marks), [], container);
    plot.setData([view.middles, ...view.tops]);
  }

  function showArriving(byWindowEnd) {
    arriving = byWindowEnd;
    if (plot?.status) marks.placeArriving(plot);
  }

  // Type size and colours are fixed when a plot is made.
  function rebuild() {
    plot?.destroy();
    plot = undefined;
    if (view && container.clientWidth > 0) show(view);
  }

  new ResizeObserver(rebuild).observe(container);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', rebuild);
  return { show, showArriving };
}

/** One column for every window in view. Sales stack up from zero, and net refunds down. */
function stack({ chart, slide, parts }) {
  const columns = (chart.to - chart.from) / slide;
  const empty = () => new Array(columns).fill(null);
  const [bars, peaks, bottoms, tops] = [empty(), empty(), LAYERS.map(empty), LAYERS.map(empty)];
  let [lowest, highest] = [0, 0];
  for (const bar of chart.bars) {
    const column = (bar.end - chart.from) / slide - 1;
    const reach = { up: 0, down: 0 };
    for (const { index, style } of parts) {
      const size = height(bar.parts[index]);
      const layer = LAYERS.findIndex((each) => each.style === style && each.closed === bar.closed);
      const way = size < 0 ? 'down' : 'up';
      bottoms[layer][column] = reach[way];
      tops[layer][column] = reach[way] += size;
    }
    bars[column] = bar;
    peaks[column] = reach.up;
    [lowest, highest] = [Math.min(lowest, reach.down), Math.max(highest, reach.up)];
  }
  const middles = bars.map((_, column) => chart.from + (column + 0.5) * slide);
  return { bars, peaks, bottoms, tops, middles, lowest, highest };
}

function options(container, view, marks) {
  const axis = { stroke: themed('soft'), font: font(0.85 * rem()), ticks: { show: false } };
  return {
    width: container.clientWidth,
    height: container.clientHeight,
    padding: [Math.round(1.9 * rem()), Math.round(1.2 * rem()), 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: () => [view().chart.from, view().chart.to] },
      // The room above the tallest bar is for its late mark.
      y: { range: () => [view().lowest * 1.05, (view().highest - view().lowest) * 0.14 + view().highest || 1] },
    },
    axes: [
      {
        ...axis,
        size: Math.round(2.8 * rem()),
        lineGap: 1.25,
        space: 5 * rem(),
        incrs: STEPS,
        grid: { show: false },
        ticks: { stroke: themed('soft'), width: 1, size: 5 },
        splits: (plot, index, min, max, step) => ticks(view().chart, step),
        values: (plot, times, index, space, step) => tickLabels(view().chart, times, step),
      },
      {
        ...axis,
        size: Math.round(3.4 * rem()),
        gap: 4,
        space: 3 * rem(),
        grid: { stroke: themed('rule'), width: 1 },
        values: (plot, amounts) => amounts.map(compact),
      },
    ],
    series: [{}, ...LAYERS.map((layer, index) => series(layer, index, view))],
    hooks: {
      init: [marks.attach],
      draw: [(plot) => drawShapes(plot, view()), marks.place],
      setCursor: [marks.point],
    },
  };
}

function series({ style, closed }, index, view) {
  const colour = themed(`shop-${style}`);
  let pattern;
  return {
    stroke: colour,
    width: closed ? 0 : 1.5,
    fill: closed ? colour : (plot) => (pattern ??= stripes(plot.ctx, colour)),
    points: { show: false },
    paths: uPlot.paths.bars({
      size: [0.84, Infinity, 2],
      disp: {
        y0: { unit: 1, values: () => view().bottoms[index] },
        y1: { unit: 1, values: () => view().tops[index] },
      },
    }),
  };
}

/** A line between a bar's parts, and each part's shape where it fits: colour alone tells nothing. */
function drawShapes(plot, view) {
  const size = 0.62 * rem() * devicePixelRatio;
  const width = (0.84 * plot.bbox.width) / view.middles.length;
  const pen = plot.ctx;
  const [card, ink] = [themed('card'), themed('ink')];
  pen.save();
  Object.assign(pen, { font: font(size), textAlign: 'center', textBaseline: 'middle' });
  LAYERS.forEach(({ shape, closed }, layer) => {
    view.tops[layer].forEach((value, column) => {
      if (value === null || view.parts.length < 2) return;
      const x = plot.valToPos(view.middles[column], 'x', true);
      const [from, to] = [view.bottoms[layer][column], value].map((each) => plot.valToPos(each, 'y', true));
      if (Math.abs(to - from) > size / 2) {
        pen.fillStyle = card;
        pen.fillRect(x - width / 2 - 1, Math.round(from), width + 2, 1);
      }
      if (Math.min(width, Math.abs(to - from)) > 1.15 * size) {
        pen.fillStyle = closed ? '#101722b0' : ink;
        pen.fillText(shape, x, (from + to) / 2);
      }
    });
  });
  pen.restore();
}
