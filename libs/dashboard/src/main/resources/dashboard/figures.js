// The settings, the balance and the health tiles.
import { byId, setText, showText } from './dom.js';
import { bytes, count, counted, duration } from './format.js';

export function showFigures({ setup, counts, condition }) {
  if (setup) setText(byId('setup'), describe(setup));
  showBalance(counts);

  show('rate', condition.salesPerSecond, (rate) => (rate > 0 && rate < 100 ? rate.toFixed(1) : count(rate)));
  show('batch-time', condition.batchMillis, (ms) => (ms < 1000 ? `${ms} ms` : `${(ms / 1000).toFixed(1)} s`));
  show('lag', condition.lag, count);
  show('state-rows', condition.state?.rows, count);
  setText(byId('state-bytes'), condition.state ? `state rows, ${bytes(condition.state.bytes)}` : 'state rows');
}

/** The counts have the filtered records among the rejected. The page sets them apart, since they are no faults. */
function showBalance(counts) {
  const filtered = counts?.filtered ?? 0;
  const verdicts = counts && { ...counts, rejected: counts.rejected - filtered };
  for (const verdict of ['read', 'counted', 'late', 'rejected', 'filtered']) show(verdict, verdicts?.[verdict], count);
  byId('plus-filtered').hidden = byId('any-filtered').hidden = filtered === 0;
  byId('balance').classList.toggle('long', counts?.read >= (filtered === 0 ? 1e7 : 1e5));
  const changes = counts?.changes;
  showText(byId('changes'), changes && `${counted(changes.replaced, 'sale')} replaced, and ${count(changes.takenBack)} taken back`);
}

function show(id, value, format) {
  setText(byId(id), value === undefined ? '–' : format(value));
}

function describe(setup) {
  const slide = setup.slide === setup.window ? '' : `, one every ${duration(setup.slide)}`;
  return [
    setup.topic,
    `windows of ${duration(setup.window)}${slide}`,
    setup.mode === 'complete' ? 'no watermark' : `watermark delay ${duration(setup.watermarkDelay)}`,
    `times in ${setup.zone}`,
  ].join(' · ');
}
