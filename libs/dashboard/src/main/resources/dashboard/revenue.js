// The card around the chart: its controls, its legend, its explanation and its table.
import { SPANS } from './choice.js';
import { byId, element, setText, showEach, showText } from './dom.js';
import { count, counted, duration, lateInWords } from './format.js';
import { OTHERS, applyStyle, styleOf } from './palette.js';
import { createPlot } from './plot.js';

const EXPLANATIONS = {
  update: 'Striped windows are open until the watermark passes their end. Solid ones are final.',
  append: 'Append mode: a window appears once the watermark has passed its end, and is then final.',
  complete: 'Complete mode: there is no watermark, so every window stays open and no sale is late.',
};

/** Returns the functions that show a state, and the arriving sales on its bars. */
export function createRevenue(choice, choose) {
  const plot = createPlot(byId('plot'));
  let bars = [];
  byId('all-shops').addEventListener('click', () => choose({ shop: '' }));
  byId('as-table').addEventListener('toggle', () => showTable(bars));

  function spanButton() {
    const button = element('button', '');
    button.addEventListener('click', () => choose({ windows: button.value }));
    return button;
  }

  function currencyButton() {
    const button = element('button', '');
    button.addEventListener('click', () => choose({ currency: button.value, shop: '' }));
    return button;
  }

  function show(state) {
    const { chart, setup, watermark, currency } = state;
    const parts = chart ? partsOf(chart) : [];
    setText(byId('revenue-title'), chart && choice.shop ? `Revenue per window: ${parts[0].label}` : 'Revenue per window');
    byId('all-shops').hidden = !choice.shop;
    showText(byId('no-chart'), !chart && whyEmpty(state));
    byId('plot').hidden = byId('as-table').hidden = !chart;
    showEach(byId('spans'), chart ? SPANS : [], spanButton, (button, windows) => {
      button.value = windows;
      button.setAttribute('aria-pressed', windows === chart.windows);
      setText(button, duration(windows * setup.slide));
    });
    showEach(byId('currencies'), currency?.all.length > 1 ? [...currency.all].sort() : [], currencyButton, (button, code) => {
      button.value = code;
      button.setAttribute('aria-pressed', code === currency.shown);
      setText(button, code === 'XXX' ? 'No currency' : code);
    });
    showEach(byId('legend'), parts, legendEntry, (entry, { label, style }) => {
      applyStyle(entry, style);
      setText(entry.lastChild, label);
    });
    showText(byId('explanation'), chart && explain(state));
    if (chart) plot.show({ chart, slide: setup.slide, watermark, parts });
    bars = chart ? [...chart.bars].reverse() : [];
    if (byId('as-table').open) showTable(bars);
  }

  return { show, showArriving: plot.showArriving };
}

const legendEntry = () => element('li', '', element('span', 'key'), element('span', 'name'));

/** What a bar is made of, from the bottom up. By style, so a change of rank shuffles nothing. */
function partsOf({ series, others }) {
  const parts = series.map(({ id, label }, index) => ({ label, index, style: styleOf(id) }));
  if (others > 0) parts.push({ label: counted(others, 'other shop'), index: parts.length, style: OTHERS });
  return parts.sort((one, other) => one.style - other.style);
}

function whyEmpty({ setup, counts, current }) {
  if (!setup) return 'The consumer is starting, and waits for Spark and Kafka.';
  if (!current) return 'Loading the results …';
  if (counts.counted > 0) return 'There are no totals to show yet.';
  return `No sales yet. Each one that arrives on the topic ${setup.topic} will show here at once.`;
}

function explain({ setup, chart, droppedUpTo, lateSkipped }) {
  return [
    EXPLANATIONS[setup.mode],
    'Dashed sales are arriving, and wait for the next batch.',
    setup.mode !== 'complete' && '▼ Sales that came too late.',
    chart.bars.some((bar) => bar.lateRetractions > 0) && 'A minus counts the sales that were replaced or taken back too late.',
    lateSkipped && 'There are so many that only the newest are marked.',
    setup.slide !== setup.window && 'Windows overlap, so each bar stands just before the end of its window.',
    droppedUpTo && `Windows up to ${droppedUpTo} are kept in Kafka only.`,
  ].filter(Boolean).join(' ');
}

function showTable(bars) {
  const row = () => element('tr', '', ...Array.from({ length: 5 }, () => element('td', '')));
  showEach(byId('windows'), bars, row, ({ children }, bar) => {
    const late = bar.anyLate ? `${bar.lateRetractions > 0 ? lateInWords(bar) : count(bar.lateSales)} (${bar.lateTotal})` : '';
    const cells = [bar.label, bar.closed ? 'closed' : 'open', bar.total, count(bar.sales), late];
    cells.forEach((text, i) => setText(children[i], text));
  });
}
