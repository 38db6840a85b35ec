package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.result.Changes;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Retraction;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import dev.shopwindow.consumer.audit.Traces.Trace;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.producer.file.input.Scratch;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Matches the published retractions with the sales that the audit has found superseded. Each of
 * those must have one, with its time, shop, money and units, and there must be no others.
 */
final class RetractionCheck {
  private enum Role {
    // These three meet under the place of the original.
    SUPERSEDED,
    REPLACES,
    TAKES_BACK,
    // These two meet under the place of the retraction.
    PUBLISHED,
    LATE
  }

  private final Traces<Role> traces;
  private final Findings findings;
  private final Places acceptedStates = new Places();
  private final Places removals = new Places();
  private final Places removalsWithoutRetraction = new Places();
  private final Places retractedByLostRecords = new Places();
  private boolean anyIsLate;
  private long superseded;
  private long countedRemovals;
  private long takenBack;

  RetractionCheck(Scratch scratch, Findings findings) {
    this.traces = new Traces<>(scratch, Role.class);
    this.findings = findings;
  }

  /** A retraction on the late topic. These come first. */
  void addLate(LateSale late) {
    anyIsLate = true;
    trace(late.place(), late.sale(), Role.LATE, late.place());
  }

  /** A state that may have caused retractions. These come second. */
  void addAccepted(AuditedState state) {
    Place place = state.place();
    Place cause = new Place(place.partition(), place.offset(), Math.max(0, place.item() - 1));
    acceptedStates.add(cause);
    if (state.isRemoval()) {
      countedRemovals++;
      removals.add(cause);
      removalsWithoutRetraction.add(cause);
    }
  }

  /** A retraction on the replaced topic. {@code isLost} says which input Kafka no longer has. */
  void addPublished(Retraction retraction, Predicate<Place> isLost) {
    Place place = retraction.place();
    Place cause =
        new Place(place.partition(), place.offset(), (-place.item() - 1) / RecordLimits.ITEMS);
    if (place.item() >= 0
        || !retraction.sale().retraction()
        || !(acceptedStates.contains(cause) || isLost.test(cause))) {
      findings.aboutRecord(place, "is on the replaced topic, and no counted state has caused it");
      return;
    }
    removalsWithoutRetraction.remove(cause);
    if (anyIsLate) {
      trace(place, retraction.sale(), Role.PUBLISHED, place);
    }
    if (!isLost.test(retraction.original())) {
      Role role = removals.contains(cause) ? Role.TAKES_BACK : Role.REPLACES;
      trace(retraction.original(), retraction.sale(), role, place);
      if (isLost.test(cause)) {
        retractedByLostRecords.add(retraction.original());
      }
    }
  }

  /** The newer state may have been in a partition of which Kafka has removed more. */
  boolean wasRetractedByALostRecord(AuditedState state) {
    return retractedByLostRecords.contains(state.place());
  }

  /** A state that was accepted, and no longer counts. */
  void addSuperseded(AuditedState state) {
    for (AuditedState.Line line : state.lines()) {
      superseded++;
      trace(line.place(), line.sale().retracted(), Role.SUPERSEDED, line.place());
    }
  }

  private void trace(Place subject, Sale sale, Role role, Place place) {
    traces.add(
        traces.digestOf(subject.key() + sale.retraction(), List.of(sale), true), role, place);
  }

  /** Reports each mismatch, and returns the changes that it has found. */
  Changes check() {
    traces.forEachGroup(new OfOneSale());
    removalsWithoutRetraction.forEachPlace(
        cause ->
            findings.aboutRecord(
                new Place(cause.partition(), cause.offset(), 0),
                "has a removal that is not listed as filtered, and has taken nothing back"));
    return new Changes(superseded - takenBack, takenBack, countedRemovals);
  }

  /** Without the replaced topic, only the consumer says which of the sales were taken back. */
  Changes unchecked(Changes reported) {
    long removed = Math.min(superseded, reported.takenBack());
    return new Changes(superseded - removed, removed, countedRemovals);
  }

  private final class OfOneSale implements Traces.Group<Role> {
    private final Map<Role, Place> places = new EnumMap<>(Role.class);

    /** A retried micro-batch has written the same retraction twice, with the same place. */
    @Override
    public void add(Trace<Role> trace) {
      Place earlier = places.getOrDefault(Role.REPLACES, places.get(Role.TAKES_BACK));
      if (trace.role() != Role.SUPERSEDED && earlier != null && !earlier.equals(trace.place())) {
        findings.aboutRecord(trace.place(), "retracts the same sale as " + earlier.key());
      } else {
        places.put(trace.role(), trace.place());
      }
    }

    @Override
    public void end() {
      Place original = places.get(Role.SUPERSEDED);
      Place retraction = places.getOrDefault(Role.REPLACES, places.get(Role.TAKES_BACK));
      Place late = places.get(Role.LATE);
      if (original != null && retraction == null) {
        findings.aboutRecord(
            original,
            "has had a newer state, and the replaced topic does not retract it as it was");
      } else if (original == null && retraction != null) {
        findings.aboutRecord(
            retraction, "is on the replaced topic, and matches no sale that has had a newer state");
      } else if (places.containsKey(Role.TAKES_BACK)) {
        takenBack++;
      } else if (late != null && !places.containsKey(Role.PUBLISHED)) {
        findings.aboutRecord(late, "is listed as late, and matches no retraction");
      }
      places.clear();
    }
  }
}
