// Connects the consumer's state, and what the viewer has chosen, to the parts of the page.
import { showArriving } from './arriving.js';
import { loadChoice, saveChoice } from './choice.js';
import { showCondition, showFailure } from './condition.js';
import { showFigures } from './figures.js';
import { assignStyles } from './palette.js';
import { createRanking } from './ranking.js';
import { showRecords } from './records.js';
import { createRevenue } from './revenue.js';
import { listen } from './stream.js';

const choice = loadChoice();
const revenue = createRevenue(choice, choose);
const showRanking = createRanking(choice, choose);
const followChoice = listen(() => new URLSearchParams(choice), update, fail);

function choose(change) {
  Object.assign(choice, change);
  saveChoice(choice);
  followChoice();
}

function update({ state, arriving }) {
  if (state) show(state);
  showArriving(arriving);
  revenue.showArriving(arriving?.byWindowEnd ?? {});
}

function fail(status) {
  update({});
  showFailure(status);
}

function show(state) {
  // The first currency stays in view, also when another gains more sales.
  if (state.current && state.currency?.all.length > 0) choice.currency ||= state.currency.shown;
  showCondition(state);
  showFigures(state);
  assignStyles(state.ranking?.leaders ?? []);
  revenue.show(state);
  showRanking(state);
  showRecords(state);
  followChoice();
}
