// The shops by revenue. Choosing one draws it alone.
import { byId, element, setText, showEach, showText } from './dom.js';
import { count, counted, height, timeOfDay } from './format.js';
import { applyStyle, styleOf } from './palette.js';

/** A shorter list needs no search. */
const SEARCH_FROM = 9;

/** Returns the function that shows a state. */
export function createRanking(choice, choose) {
  const find = byId('find');
  const quietOnly = byId('quiet-only');
  find.addEventListener('input', () => choose({ find: find.value, shop: '' }));
  quietOnly.addEventListener('click', () => choose({ quiet: choice.quiet ? '' : 'only' }));

  function makeRow() {
    const cells = ['rank', 'key', 'name', 'money', 'share', 'quiet', 'today'].map((name) => element('span', name));
    const button = element('button', '', ...cells);
    button.addEventListener('click', () => choose({ shop: choice.shop === button.value ? '' : button.value }));
    return element('li', '', button);
  }

  return ({ ranking, watermark, current, today }) => {
    const rows = ranking?.rows ?? [];
    const most = Math.max(0, ...rows.map((row) => height(row.total))) || 1;
    const focused = byId('ranking').querySelector(':focus')?.value;
    showEach(byId('ranking'), rows, makeRow, ({ firstChild: button }, row) => {
      const [rank, , name, money, share, quiet, soFar] = button.children;
      button.value = row.shop.id;
      button.title = `${row.shop.label} (id ${row.shop.id}): ${counted(row.sales, 'sale')}`;
      button.setAttribute('aria-pressed', row.shop.id === choice.shop);
      applyStyle(button, styleOf(row.shop.id));
      setText(rank, count(row.rank));
      setText(name, row.shop.label);
      setText(money, row.total);
      share.style.width = `${(100 * Math.max(0, height(row.total))) / most}%`;
      showText(soFar, Object.hasOwn(today, row.shop.id) && describeDay(today[row.shop.id]));
      showText(quiet, row.quietSince && `quiet since ${briefly(row.quietSince, watermark)}`);
    });
    if (focused !== undefined) moveFocusTo(focused);
    find.hidden = !(ranking?.shops >= SEARCH_FROM || choice.find);
    showText(quietOnly, (ranking?.quiet > 0 || choice.quiet) && `${count(ranking?.quiet ?? 0)} quiet`);
    quietOnly.setAttribute('aria-pressed', Boolean(choice.quiet));
    showText(byId('ranking-note'), ranking?.shops > 0 ? summary(ranking) : current && 'No shop has a total yet.');
  };
}

/** Rows are reused by position, so the focus has to follow its shop. */
function moveFocusTo(shopId) {
  const button = [...byId('ranking').querySelectorAll('button')].find((each) => each.value === shopId);
  if (button) button.focus({ preventScroll: true });
  else document.activeElement.blur();
}

function describeDay({ day, total, over }) {
  return over ? `${total} on ${day}` : `today so far ${total}`;
}

/** Leaves out the date where it is that of the watermark, and seconds where they are zero. */
function briefly(time, watermark) {
  const sameDay = watermark?.label.startsWith(time.split(' ')[0]);
  return (sameDay ? timeOfDay(time) : time).replace(/:00$/, '');
}

function summary({ rows, matching, total, hasGaps }) {
  return [
    matching === 0 && 'No shop matches.',
    matching > rows.length && `Showing ${rows.length} of ${count(matching)}.`,
    `All shops in these windows: ${total}.`,
    hasGaps && 'This adds only windows that do not overlap, which with this slide leaves some sales out.',
  ].filter(Boolean).join(' ');
}
