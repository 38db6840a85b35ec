package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.audit.Traces.Trace;
import dev.shopwindow.producer.file.input.Scratch;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the duplicates among the sales that have an id and no key, by other means than the
 * consumer's. It also sees an id that was counted with different contents.
 */
final class RepeatCheck {
  private enum Role {
    COUNTED,
    LISTED
  }

  private record Reuse(Place one, Place other) {}

  private final Traces<Role> traces;
  private final Findings findings;
  private final long now = System.currentTimeMillis();
  private final Map<Integer, Long> newestByPartition = new HashMap<>();

  /** Of two records that arrived within so many milliseconds, only one may be counted. */
  private final long remembered;

  private long mayBeForgotten;
  private long withoutOriginal;
  private long reusedIds;
  private @Nullable Reuse example;

  RepeatCheck(Run run, Scratch scratch, Findings findings) {
    this.traces = new Traces<>(scratch, Role.class);
    this.findings = findings;
    this.remembered =
        Objects.requireNonNullElse(run.shortestRememberIds(), Duration.ZERO).toMillis();
  }

  /** {@code listed} says whether the consumer has rejected this record as a duplicate. */
  void add(Sale sale, Place place, long timestamp, boolean timedByKafka, boolean listed) {
    String subject = sale.shopId().length() + " " + sale.shopId() + sale.eventId();
    traces.add(
        new Trace<>(
            traces.digestOf(subject, List.of(sale), !timedByKafka),
            listed ? Role.LISTED : Role.COUNTED,
            place,
            arrivalOf(place.partition(), timestamp)));
  }

  /**
   * A sender that sets the timestamps may resend with the old one, but no record has arrived before
   * those that precede it. A timestamp from the future says nothing about the records after it.
   */
  private long arrivalOf(int partition, long timestamp) {
    return timestamp > now ? timestamp : newestByPartition.merge(partition, timestamp, Math::max);
  }

  /**
   * Of the records of each sale, exactly one must have been counted.
   *
   * @param input finds the sale at a place again, for the example in a warning
   */
  void check(boolean inputIsWhole, Function<Place, Optional<Sale>> input) {
    traces.forEachGroup(new Copies(inputIsWhole));
    findings.notChecked(
        mayBeForgotten,
        "repeat",
        "counted again, and the id may have been older than --remember-ids");
    findings.notChecked(withoutOriginal, "repeat", "rejected, and Kafka has removed the original");
    if (example != null) {
      warnOf(example, input.apply(example.one()));
    }
  }

  private void warnOf(Reuse reuse, Optional<Sale> sale) {
    String id =
        sale.map(
                each ->
                    "the id %s of shop %s"
                        .formatted(
                            Printable.quoted(String.valueOf(each.eventId())),
                            Printable.of(each.shopId())))
            .orElse("the id");
    findings.warning(
        "%s counted more than once, with different contents, such as %s at %s and %s. If those are states of one sale, %s"
            .formatted(
                Figures.count(reusedIds, "id") + (reusedIds == 1 ? " was" : " were"),
                id,
                reuse.one().key(),
                reuse.other().key(),
                Findings.adviceToUseAKey()));
  }

  /** All records of one sale at a time. */
  private final class Copies implements Traces.Group<Role> {
    private final boolean inputIsWhole;
    private @Nullable Trace<Role> counted;
    private @Nullable Trace<Role> listed;
    private @Nullable Trace<Role> firstOfItsId;
    private boolean idIsReused;

    Copies(boolean inputIsWhole) {
      this.inputIsWhole = inputIsWhole;
    }

    @Override
    public void add(Trace<Role> copy) {
      Trace<Role> first = counted;
      if (copy.role() == Role.LISTED) {
        listed = copy;
      } else if (first == null) {
        counted = copy;
        noteItsId(copy);
      } else if (Math.abs(copy.arrival() - first.arrival()) <= remembered) {
        findings.aboutRecord(
            copy.place(),
            "repeats offset %d of partition %d, and both were counted"
                .formatted(first.place().offset(), first.place().partition()));
      } else {
        mayBeForgotten++;
        counted = copy;
      }
    }

    private void noteItsId(Trace<Role> sale) {
      if (firstOfItsId == null || firstOfItsId.digest().subject() != sale.digest().subject()) {
        firstOfItsId = sale;
        idIsReused = false;
      } else if (!idIsReused) {
        idIsReused = true;
        reusedIds++;
        example = example == null ? new Reuse(firstOfItsId.place(), sale.place()) : example;
      }
    }

    @Override
    public void end() {
      if (listed != null && counted == null && inputIsWhole) {
        findings.aboutRecord(
            listed.place(), "is listed as a duplicate, and its sale was never counted");
      } else if (counted == null) {
        withoutOriginal++;
      }
      counted = null;
      listed = null;
    }
  }
}
