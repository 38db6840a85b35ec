// Keeps what the viewer has chosen in the page's address, so that a reload or a bookmark has it too.

/** How many windows the viewer can have in view. */
export const SPANS = [30, 120, 480, 1440];

const KEPT = ['shop', 'currency', 'windows'];

export function loadChoice() {
  const kept = new URLSearchParams(location.hash.slice(1));
  const choice = { find: '', quiet: '' };
  for (const name of KEPT) choice[name] = kept.get(name) ?? '';
  if (!SPANS.map(String).includes(choice.windows)) choice.windows = '';
  return choice;
}

export function saveChoice(choice) {
  const kept = new URLSearchParams(KEPT.filter((name) => choice[name]).map((name) => [name, choice[name]]));
  if (`${kept}` !== location.hash.slice(1)) history.replaceState(null, '', `#${kept}`);
}
