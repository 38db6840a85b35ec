package dev.shopwindow.common.sale.internal.fields;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Rejection.Reason;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says what one JSON object holds: it applies the filters, reads each line as a sale, and gathers
 * the lines that share a key into one state.
 *
 * @param otherTime serves where the object has no time
 * @param position the object's among those of its record
 */
public record ObjectReading(SaleRules rules, @Nullable String otherTime, int position) {
  private static final Rejection DELETED = new Rejection(Reason.FILTERED, "the sale is deleted");
  private static final Rejection NO_LINES =
      new Rejection(Reason.FILTERED, "the order has no lines");
  private static final Rejection RETRACTION_WITHOUT_KEY =
      new Rejection(
          Reason.BAD_FIELD,
          "retraction is true, and no key says which sale to take back. Give both a saleKey, or send a refund with negative money");

  /** One finding for each line, or one for the whole object. */
  public List<Finding> of(Scope object) {
    List<Scope> lines = salesIn(object);
    if (lines.size() == 1) {
      return List.of(ofOneSale(lines.get(0)));
    }
    List<Finding> findings = new ArrayList<>();
    for (Scope line : lines) {
      findings.add(ofLine(line, findings.size() + 1));
    }
    Finding first = findings.get(0);
    if (first.isRejectedAs(Reason.FILTERED) && findings.stream().allMatch(first::equals)) {
      return List.of(first);
    }
    return findings.stream().allMatch(each -> each.key() == null) ? findings : states(findings);
  }

  /** An unreadable state has no key, since it leaves what was counted as it is. */
  Finding ofOneSale(Scope sale) {
    Finding found = ofLine(sale, 1);
    return found.key() != null && isFault(found) ? new Finding(found.reading(), null) : found;
  }

  /**
   * For the old row of a change log's delete: a removal for each of its keys. A row with no key is
   * read as it stands, and is filtered only if its money shows that it is whole.
   */
  public List<Finding> ofDeleted(Scope row) {
    List<Finding> findings = new ArrayList<>();
    for (Scope line : salesIn(row)) {
      try {
        SaleKey key = new KeyFields(rules, line).withoutVersion(position);
        findings.add(
            key == null ? ofOldLine(line, findings.size() + 1) : new Finding(DELETED, key));
      } catch (KeyFields.Unreadable e) {
        findings.add(unreadable(e));
      }
    }
    return findings.get(0).key() == null ? findings : findings.stream().distinct().toList();
  }

  /** An object with a total of its own is one sale, whatever its saleLines hold. */
  private List<Scope> salesIn(Scope object) {
    return object.hasOwnTotal() && !rules.paths().mapsLines() ? List.of(object) : object.sales();
  }

  private Finding ofOldLine(Scope line, int number) {
    Reading reading = new SaleFields(rules, line).toReading(otherTime, number);
    Rejection filtered = filter(line);
    boolean isWhole = reading instanceof Sale sale && sale.totalCost().signum() != 0;
    return new Finding(filtered != null && isWhole ? filtered : reading, null);
  }

  private Finding ofLine(Scope line, int number) {
    Rejection filtered = filter(line);
    SaleKey key;
    try {
      key = new KeyFields(rules, line).read(position);
    } catch (KeyFields.Unreadable e) {
      return unreadable(e);
    }
    if (filtered != null) {
      return new Finding(filtered, key);
    }
    if (line.get(Scope.slotOf(Field.RETRACTION)).text().equalsIgnoreCase("true")) {
      return new Finding(key == null ? RETRACTION_WITHOUT_KEY : DELETED, key);
    }
    return new Finding(
        key != null && line.isEmptyOrder()
            ? NO_LINES
            : new SaleFields(rules, line).toReading(otherTime, number),
        key);
  }

  private @Nullable Rejection filter(Scope line) {
    List<RecordFilter> filters = rules.paths().filters;
    Rejection why = null;
    for (int next = 0; next < filters.size() && why == null; next++) {
      why = filters.get(next).judge(line);
    }
    return why;
  }

  private static Finding unreadable(KeyFields.Unreadable e) {
    return new Finding(new Rejection(Reason.BAD_FIELD, String.valueOf(e.getMessage())), null);
  }

  /** Brings the lines of each key together, in the order in which the keys first appear. */
  private static List<Finding> states(List<Finding> lines) {
    Map<Optional<String>, List<Finding>> byKey = new LinkedHashMap<>();
    for (Finding line : lines) {
      byKey
          .computeIfAbsent(
              Optional.ofNullable(line.key()).map(SaleKey::name), name -> new ArrayList<>())
          .add(line);
    }
    List<Finding> findings = new ArrayList<>();
    byKey.forEach((name, group) -> findings.addAll(name.isEmpty() ? group : state(group)));
    return findings;
  }

  /** A state replaces the last one whole or not at all. A filtered line is no part of it. */
  private static List<Finding> state(List<Finding> lines) {
    Optional<Finding> fault = lines.stream().filter(ObjectReading::isFault).findFirst();
    if (fault.isPresent()) {
      Rejection why = (Rejection) fault.get().reading();
      var ofOthers = new Rejection(why.reason(), "in another line of this order, " + why.detail());
      return lines.stream()
          .map(
              line -> new Finding(line.reading() instanceof Sale ? ofOthers : line.reading(), null))
          .toList();
    }
    SaleKey key =
        lines.stream()
            .map(line -> requireNonNull(line.key()))
            .max(
                Comparator.comparing(
                    SaleKey::version, Comparator.nullsFirst(Comparator.naturalOrder())))
            .orElseThrow();
    if (lines.stream().noneMatch(line -> line.reading() instanceof Sale)) {
      return List.of(new Finding(lines.get(0).reading(), key));
    }
    return lines.stream()
        .map(line -> new Finding(line.reading(), line.reading() instanceof Sale ? key : null))
        .toList();
  }

  private static boolean isFault(Finding line) {
    return line.reading() instanceof Rejection && !line.isRejectedAs(Reason.FILTERED);
  }
}
