package dev.shopwindow.consumer.audit;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.audit.AuditedState.Listing;
import dev.shopwindow.consumer.audit.Traces.Trace;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.util.Comparator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Works out the final state of each key from the input, and holds the consumer's verdicts against
 * it. All states are sorted on disk, and only a few of one key are in memory at a time.
 *
 * <p>A key that stays in one partition is read in one order, so each of its verdicts is checked.
 * Otherwise the verdicts depend on where micro-batches end. Then a duplicate must equal some
 * accepted state, and the last accepted state must equal the final one.
 */
final class KeyCheck {
  /** What Kafka has taken from the input since the consumer read it. */
  enum Loss {
    NONE,
    /** Only records that a later one with the same Kafka key has followed. */
    COMPACTION,
    RETENTION
  }

  private record Misjudged(AuditedState state, Listing due) {}

  private static final Comparator<AuditedState> ORDER =
      Comparator.comparing(AuditedState::key)
          .thenComparingInt(state -> state.place().partition())
          .thenComparingLong(state -> state.place().offset());

  private final ExternalSort<AuditedState> states;
  private final Traces<Listing> equalStates;
  private final RetractionCheck retractions;
  private final Findings findings;
  private boolean empty = true;
  private @Nullable History history;

  KeyCheck(Scratch scratch, RetractionCheck retractions, Findings findings) {
    this.states =
        new ExternalSort<>(scratch, AuditedState.CODEC, ORDER, ExternalSort.USUAL_MEMORY / 2);
    this.equalStates = new Traces<>(scratch, Listing.class);
    this.retractions = retractions;
    this.findings = findings;
  }

  /** The states of one record must come in its order. */
  void add(AuditedState state) {
    empty = false;
    states.add(state);
    if (state.listing() == Listing.ACCEPTED) {
      retractions.addAccepted(state);
    }
  }

  boolean isEmpty() {
    return empty;
  }

  /**
   * Gives the sales of each key's final state to {@code recount}. After a loss, a state that is
   * gone may have decided any verdict, so the verdicts are taken as they are.
   */
  void check(Loss loss, Consumer<Sale> recount) {
    states.forEach(
        state -> {
          if (history != null && !history.previous.key().equals(state.key())) {
            history.end(loss, recount);
            history = null;
          }
          history = history == null ? new History(state) : history;
          history.add(state);
        });
    if (history != null) {
      history.end(loss, recount);
    }
    if (loss == Loss.NONE) {
      equalStates.forEachGroup(new EqualStates());
    }
  }

  private void trace(AuditedState state) {
    equalStates.add(
        equalStates.digestOf(state.key(), state.sales(), !state.timedByKafka()),
        state.listing(),
        state.place());
  }

  private void supersede(@Nullable AuditedState state) {
    if (state != null && !state.isRemoval()) {
      retractions.addSuperseded(state);
      trace(state);
    }
  }

  /** The states of one key, by partition and offset. */
  private final class History {
    private final Finalists all = new Finalists();
    private final Finalists accepted = new Finalists();
    private AuditedState previous;
    private @Nullable AuditedState lastAccepted;
    private @Nullable Misjudged misjudged;
    private boolean inOnePartition = true;
    private boolean seeksOriginal;

    History(AuditedState first) {
      this.previous = first;
    }

    void add(AuditedState read) {
      boolean follows = read.place().partition() == previous.place().partition();
      // A sender may set timestamps that go back, but no record arrives before the one before it.
      AuditedState state =
          follows && read.arrival() < previous.arrival()
              ? read.arrivingAt(previous.arrival())
              : read;
      previous = state;
      inOnePartition &= follows;

      AuditedState out = all.add(state);
      boolean changesNothing = state.hasTheSalesOf(lastAccepted);
      Listing due = dueTo(state, out != null && out.place().equals(state.place()), changesNothing);
      if (misjudged == null && due != state.listing()) {
        misjudged = new Misjudged(state, due);
      }
      if (state.listing() == Listing.ACCEPTED) {
        lastAccepted = state;
        supersede(accepted.add(state));
      } else if (state.listing() == Listing.DUPLICATE && !changesNothing) {
        seeksOriginal = true;
        trace(state);
      }
    }

    /** The verdict if the key is in one partition. */
    private static Listing dueTo(AuditedState state, boolean outranked, boolean changesNothing) {
      if (!outranked && !changesNothing) {
        return Listing.ACCEPTED;
      }
      if (state.isRemoval()) {
        return Listing.FILTERED;
      }
      return outranked ? Listing.OUTDATED : Listing.DUPLICATE;
    }

    void end(Loss loss, Consumer<Sale> recount) {
      AuditedState winner = requireNonNull(all.winner());
      AuditedState counted = accepted.winner();
      AuditedState other = accepted.runnerUp();
      // A duplicate passes its rank on to its original, which can put that ahead of the other.
      if (loss == Loss.NONE
          && !winner.hasTheSalesOf(counted)
          && other != null
          && winner.hasTheSalesOf(other)) {
        other = counted;
        counted = accepted.runnerUp();
      }
      supersede(other);
      if (seeksOriginal && counted != null) {
        trace(counted);
      }
      AuditedState last =
          loss == Loss.NONE ? verified(winner, counted) : afterALoss(loss, winner, counted);
      if (last != null) {
        last.sales().forEach(recount);
      }
    }

    /** Of equal states that have Kafka's time, the first is counted, with its own time. */
    private @Nullable AuditedState verified(AuditedState winner, @Nullable AuditedState counted) {
      boolean agrees = winner.hasTheSalesOf(counted);
      if (inOnePartition && misjudged != null) {
        findings.aboutRecord(
            misjudged.state().place(),
            "is %s, and should be %s"
                .formatted(misjudged.state().listing().inWords, misjudged.due().inWords));
      } else if (!agrees || winner.listing() == Listing.OUTDATED) {
        findings.aboutRecord(
            winner.place(), "is the newest state of its key, and is not what counts for it");
      }
      return agrees ? counted : winner;
    }

    private @Nullable AuditedState afterALoss(
        Loss loss, AuditedState winner, @Nullable AuditedState counted) {
      if (counted != null && !retractions.wasRetractedByALostRecord(counted)) {
        return counted;
      }
      supersede(counted);
      boolean standsForItsOriginal =
          loss == Loss.COMPACTION
              && winner.listing() == Listing.DUPLICATE
              && !winner.timedByKafka();
      return standsForItsOriginal ? winner : null;
    }
  }

  /** The states of one key that have the same sales. */
  private final class EqualStates implements Traces.Group<Listing> {
    private @Nullable Place duplicate;
    private boolean hasOriginal;

    @Override
    public void add(Trace<Listing> state) {
      if (state.role() == Listing.ACCEPTED) {
        hasOriginal = true;
      } else {
        duplicate = state.place();
      }
    }

    @Override
    public void end() {
      if (duplicate != null && !hasOriginal) {
        findings.aboutRecord(
            duplicate, "is listed as a duplicate, and its key was never counted in that state");
      }
      duplicate = null;
      hasOriginal = false;
    }
  }
}
