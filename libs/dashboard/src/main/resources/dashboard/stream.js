// Listens to the consumer's server-sent events, and connects again for good: that is how the page recovers.

const RETRY_MS = 1000;
/** The consumer sends an event at least once a second. */
const SILENCE_MS = 6000;

/** Returns the function to call when the query may have changed. */
export function listen(query, onUpdate, onFailure) {
  let source;
  let asked;
  let timer;

  function connect() {
    source?.close();
    clearTimeout(timer);
    // A browser allows few connections to one server, and a hidden page needs none.
    if (document.hidden && source) return;
    asked = `${query()}`;
    source = new EventSource(`api/events?${asked}`);
    source.onerror = fail;
    source.onmessage = ({ data }) => {
      expectNext();
      onUpdate(JSON.parse(data));
    };
    expectNext();
  }

  function expectNext() {
    clearTimeout(timer);
    timer = setTimeout(fail, SILENCE_MS);
  }

  async function fail() {
    const failed = source;
    const refused = failed.readyState === EventSource.CLOSED;
    failed.close();
    clearTimeout(timer);
    const status = refused ? await statusOf(failed.url) : 0;
    if (source !== failed) return;
    onFailure(status);
    timer = setTimeout(connect, RETRY_MS);
  }

  document.addEventListener('visibilitychange', connect);
  connect();
  return () => `${query()}` === asked || connect();
}

/** An EventSource does not tell why it was refused. */
async function statusOf(url) {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(SILENCE_MS) });
    response.body.cancel();
    return response.ok ? 0 : response.status;
  } catch {
    return 0;
  }
}
