// What lies over the bars: the watermark, the late and the arriving sales, and the figures under the pointer.
import { element, setText, showEach } from './dom.js';
import { compact, counted, lateInWords, timeOfDay } from './format.js';
import { applyStyle } from './palette.js';

/** Returns uPlot hooks. These are elements and not paint, so the watermark glides and can be read. */
export function createMarks(view, arriving) {
  const openSide = element('div', 'open-side');
  const time = element('span', 'time');
  const open = element('span', 'open', 'open ▸');
  const line = element('div', 'watermark', time, open);
  const lateMarks = element('div', 'late-marks');
  const caps = element('div', 'arriving-caps');
  const tip = element('div', 'tip');

  function attach(plot) {
    plot.under.append(openSide);
    plot.over.append(caps, lateMarks, line, tip);
  }

  function placeWatermark(plot) {
    const { watermark } = view();
    const width = plot.over.clientWidth;
    const x = watermark ? Math.max(0, Math.min(width, plot.valToPos(watermark.at, 'x'))) : 0;
    openSide.style.width = `${width - x}px`;
    line.hidden = !watermark;
    if (!watermark) return;
    line.style.left = `${x}px`;
    setText(time, `${watermark.at < view().chart.from ? '◂ ' : ''}Watermark ${timeOfDay(watermark.label)}`);
    line.classList.toggle('leftmost', x < time.offsetWidth - plot.over.offsetLeft);
    line.classList.toggle('rightmost', width - x < time.offsetWidth / 3);
  }

  function placeLateSales(plot) {
    const { bars, middles, peaks } = view();
    const missed = [...bars.keys()].filter((column) => bars[column]?.anyLate);
    const digits = Math.max(0, ...missed.map((column) => lateFigure(bars[column]).length));
    lateMarks.classList.toggle('crowded', plot.over.clientWidth / bars.length < 10 * digits);
    showEach(lateMarks, missed, () => element('span', 'late-mark'), (mark, column) => {
      mark.style.left = `${plot.valToPos(middles[column], 'x')}px`;
      mark.style.top = `${plot.valToPos(peaks[column], 'y')}px`;
      mark.ariaLabel = `${lateInWords(bars[column])} missed ${bars[column].label}`;
      setText(mark, lateFigure(bars[column]));
    });
  }

  /** A dashed cap on a bar is what the arriving sales may add to it, or take off it. */
  function placeArriving(plot) {
    const { chart, slide, middles, peaks } = view();
    showEach(caps, Object.entries(arriving()), () => element('div', 'arriving-cap'), (cap, [end, money]) => {
      const column = (end - chart.from) / slide - 1;
      const [from, to] = [0, money].map((more) => plot.valToPos((peaks[column] ?? 0) + more, 'y'));
      cap.style.left = `${plot.valToPos(middles[column], 'x')}px`;
      cap.style.width = `${84 / middles.length}%`;
      cap.style.bottom = `calc(100% - ${Math.max(from, to)}px)`;
      cap.style.height = `${Math.abs(to - from)}px`;
    });
  }

  function point(plot) {
    const { idx, left } = plot.cursor;
    const bar = idx == null ? null : barNear(view().bars, idx, plot.over.clientWidth);
    tip.hidden = !bar;
    if (!bar) return;
    tip.replaceChildren(...describe(bar, view().parts));
    const fitsRight = left + 16 + tip.offsetWidth < plot.over.clientWidth;
    tip.style.left = `${fitsRight ? left + 16 : Math.max(0, left - 16 - tip.offsetWidth)}px`;
  }

  function place(plot) {
    placeWatermark(plot);
    placeLateSales(plot);
    placeArriving(plot);
    point(plot);
  }

  return { attach, place, placeArriving, point };
}

/** "2" for two late sales, and "2 −1" if a sale was also retracted. */
function lateFigure({ lateSales, lateRetractions }) {
  return [lateSales > 0 && compact(lateSales), lateRetractions > 0 && `−${compact(lateRetractions)}`].filter(Boolean).join(' ');
}

/** In a whole day a bar is too thin to point at, so one within a few pixels will do. */
function barNear(bars, column, width) {
  for (let away = 0; away <= (8 * bars.length) / width; away++) {
    const bar = bars[column - away] ?? bars[column + away];
    if (bar) return bar;
  }
  return null;
}

function describe(bar, parts) {
  const rows = parts.map(({ label, index, style }) => {
    const money = element('span', 'money', bar.parts[index]);
    const row = element('li', '', element('span', 'key'), element('span', 'name', label), money);
    applyStyle(row, style);
    return row;
  });
  const late = bar.lateRetractions > 0
    ? `▼ Changed by ${bar.lateTotal} since it closed, in ${lateInWords(bar)}`
    : `▼ ${bar.lateTotal} more came too late, in ${counted(bar.lateSales, 'sale')}`;
  return [
    element('b', '', bar.label),
    element('p', '', `${bar.closed ? 'Closed' : 'Open'}: ${bar.total} from ${counted(bar.sales, 'sale')}`),
    element('ul', '', ...rows.reverse()),
    element('p', 'late', bar.anyLate ? late : ''),
  ];
}
