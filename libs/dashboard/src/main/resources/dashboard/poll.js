// Asks the consumer for the page's state four times a second, for good: that is how the page recovers.

const PAUSE = 250;
const TIMEOUT_MS = 6000;

/** Returns a function that asks at once, for when the viewer has chosen something else. */
export function poll(query, onState, onFailure) {
  let timer;
  let latest;

  async function ask() {
    clearTimeout(timer);
    const request = (latest = fetchState(query()));
    const { state, status } = await request;
    if (request !== latest) return;
    if (!document.hidden) timer = setTimeout(ask, PAUSE);
    if (state) onState(state);
    else onFailure(status);
  }

  document.addEventListener('visibilitychange', () => document.hidden || ask());
  ask();
  return ask;
}

async function fetchState(query) {
  try {
    const response = await fetch(`api/page?${query}`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    return response.ok ? { state: await response.json() } : { status: response.status };
  } catch {
    return { status: 0 };
  }
}
