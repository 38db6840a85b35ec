// The line of sales that are on the topic, and that no batch has counted yet.
import { byId, element, setText, showEach } from './dom.js';
import { counted } from './format.js';

const chip = () => element('li', '', element('span', 'name'), ' ', element('b', ''));

export function showArriving(arriving) {
  setText(byId('arriving-count'), inWords(arriving));
  showEach(byId('arriving-sales'), arriving?.newest ?? [], chip, ({ firstChild, lastChild }, sale) => {
    setText(firstChild, sale.shop.label);
    setText(lastChild, sale.total);
  });
}

function inWords(arriving) {
  if (arriving?.backlog) return 'Catching up on a backlog';
  return `${counted(arriving?.sales ?? 0, 'sale')} arriving`;
}
