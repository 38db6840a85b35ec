// Connects the consumer's state, and what the viewer has chosen, to the parts of the page.
import { loadChoice, saveChoice } from './choice.js';
import { showCondition, showFailure } from './condition.js';
import { showFigures } from './figures.js';
import { assignStyles } from './palette.js';
import { poll } from './poll.js';
import { createRanking } from './ranking.js';
import { showRecords } from './records.js';
import { createRevenue } from './revenue.js';

const choice = loadChoice();
const showRevenue = createRevenue(choice, choose);
const showRanking = createRanking(choice, choose);
const askNow = poll(() => new URLSearchParams(choice), show, showFailure);

function choose(change) {
  Object.assign(choice, change);
  saveChoice(choice);
  askNow();
}

function show(state) {
  // The first currency stays in view, also when another gains more sales.
  if (state.current && state.currency?.all.length > 0) choice.currency ||= state.currency.shown;
  showCondition(state);
  showFigures(state);
  assignStyles(state.ranking?.leaders ?? []);
  showRevenue(state);
  showRanking(state);
  showRecords(state);
}
