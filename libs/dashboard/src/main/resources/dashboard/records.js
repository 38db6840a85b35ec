// The newest late sales and rejected records, each with its reason.
import { byId, element, setText, showEach } from './dom.js';
import { timeOfDay } from './format.js';

export function showRecords({ late, rejected, current, counts }) {
  // Results that are not loaded yet are not known to be none.
  byId('no-late-sales').hidden = !current || late.length > 0;
  byId('no-rejected-records').hidden = !current || rejected.length > 0;
  const buried = counts?.filtered > 0 && counts.rejected > counts.filtered;
  setText(byId('no-rejected-records'), buried ? 'None lately. The command “rejected” lists the older ones.' : 'None so far.');

  const lateRow = () => element('li', '', element('span', 'name'), element('span', 'money'), element('span', 'why'));
  show('late-sales', late, lateRow, (sale) => [
    sale.shop.label,
    sale.total,
    `sold ${timeOfDay(sale.soldAt)}, ${sale.retraction ? 'replaced or taken back' : 'arrived'} after ${sale.missed} had closed`,
  ]);

  const rejectedRow = () => element('li', '', element('span', 'reason'), element('span', 'detail'), element('code', ''));
  show('rejected-records', rejected, rejectedRow, (record) => [
    record.reason,
    record.detail,
    record.preview || record.place,
  ]);
}

function show(id, records, makeRow, textsOf) {
  showEach(byId(id), records, makeRow, (row, record) => {
    const texts = textsOf(record);
    texts.forEach((text, i) => setText(row.children[i], text));
    row.title = [record.place, ...texts].filter(Boolean).join('\n');
  });
}
