package dev.shopwindow.consumer.shard.internal;

import dev.shopwindow.common.sale.Rejection.Reason;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** What is counted under each key of a shard, and the rule by which a new state replaces it. */
public record StoredKeys(KeyValueStore store) {
  /** Hears the verdict on each state. */
  public interface Listener {
    /** It counts from now on, in the place of {@code before}, which may have no lines. */
    void accepted(KeyState state, List<KeyState.Line> before);

    /** It changes nothing. The reason is duplicate or outdated, or filtered for a removal. */
    void rejected(KeyState state, Reason reason);
  }

  /** Judges the new states of one key, and stores the one that holds after them. */
  public void upsert(KeyStates.OfOneKey news, Listener listener) {
    byte[] key = news.key.inTheStore();
    KeyState stored =
        store.get(key).map(bytes -> KeyState.readFrom(ByteBuffer.wrap(bytes))).orElse(null);
    KeyState held = stored;
    for (KeyState state : news.states) {
      held = held == null ? first(state, listener) : next(held, state, listener);
    }
    if (held != null && !held.equals(stored)) {
      ByteBuffer bytes = ByteBuffer.allocate(held.maxBytes());
      held.writeTo(bytes);
      store.put(key, Arrays.copyOf(bytes.array(), bytes.position()));
    }
  }

  /** A removal is stored too, since an older state may still be on its way. */
  private static KeyState first(KeyState state, Listener listener) {
    if (state.size() > 0) {
      listener.accepted(state, List.of());
    } else {
      listener.rejected(state, Reason.FILTERED);
    }
    return state;
  }

  private static KeyState next(KeyState held, KeyState state, Listener listener) {
    Rank rank = state.rank().notBefore(held.rank());
    boolean follows = rank.follows(held.rank());
    boolean isTheSame = !rank.isOfALowerVersionThan(held.rank()) && state.hasTheSalesOf(held);
    if (follows && !isTheSame) {
      listener.accepted(state, held.lines());
      return state.with(rank.knowing(held.rank()));
    }
    listener.rejected(
        state,
        state.size() == 0 ? Reason.FILTERED : isTheSame ? Reason.DUPLICATE : Reason.OUTDATED);
    // What was counted stays, but any later state must outrank this one too.
    return held.with(follows ? rank.knowing(held.rank()) : held.rank().knowing(rank));
  }
}
