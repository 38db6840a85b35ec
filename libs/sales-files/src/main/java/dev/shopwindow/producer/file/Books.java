package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.producer.file.values.DateColumn;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The account of what was read, for users to hold against their own books. */
public final class Books {
  /** More than any chain has. It bounds the memory that a wrongly mapped column can take. */
  private static final int MAX_SHOPS = 20_000;

  private static final int MAX_VERDICTS = 30;

  private final Instant futureBegins;
  private final Set<String> shops = new HashSet<>();
  private final RowSums sales = new RowSums();
  private final RowSums refunds = new RowSums();
  private final Map<RowOutcome, RowSums> verdicts = new LinkedHashMap<>();
  private Instant first = Instant.MAX;
  private Instant last = Instant.MIN;
  private long leftOut;
  private long futureSales;
  private long badRows;
  private long otherRows;
  private long orders;
  private long removals;
  private long doubtfulOrders;

  Books(Instant futureBegins) {
    this.futureBegins = futureBegins;
  }

  /** {@code ofTheRow} are its sale, and perhaps what its refund column takes back. */
  void addRow(List<Sale> ofTheRow, RowOutcome verdict) {
    ofTheRow.forEach(this::add);
    ofTheRow.subList(1, ofTheRow.size()).forEach(refunds::add);
    if (verdict.treatment() != RowOutcome.Treatment.COUNTED) {
      tallyOf(verdict).add(ofTheRow.get(0));
    }
  }

  void leaveOut(RowOutcome verdict, List<Sale> ofTheRow) {
    leftOut++;
    tallyOf(verdict).add(ofTheRow);
  }

  void addOrder() {
    orders++;
  }

  void addRemoval() {
    removals++;
  }

  void addDoubtfulOrder() {
    doubtfulOrders++;
  }

  private RowSums tallyOf(RowOutcome verdict) {
    boolean named = verdicts.size() < MAX_VERDICTS || verdicts.containsKey(verdict);
    return verdicts.computeIfAbsent(
        named ? verdict : new RowOutcome(verdict.treatment(), "other values", ""),
        unused -> new RowSums());
  }

  private void add(Sale sale) {
    Instant time = sale.transactionTimestamp();
    sales.add(sale);
    futureSales += time.isAfter(futureBegins) ? 1 : 0;

    first = time.isBefore(first) ? time : first;
    last = time.isAfter(last) ? time : last;
    if (shops.size() <= MAX_SHOPS) {
      shops.add(sale.shopId());
    }
  }

  void addBadRow() {
    badRows++;
  }

  /** A repeated header or a totals row. */
  void addOtherRow() {
    otherRows++;
  }

  /** The sales to send. A refund out of a column is one of them. */
  public long sales() {
    return sales.rows();
  }

  /** The records with a key and at least one sale. */
  public long orders() {
    return orders;
  }

  /** The records that only take an order back. */
  public long removals() {
    return removals;
  }

  /** The orders that are too large to send, or that replace one of another day in these files. */
  public long doubtfulOrders() {
    return doubtfulOrders;
  }

  /** Whether any sale is of this shop. Of very many shops, it knows only the first. */
  public boolean hasShop(String shopId) {
    return shops.contains(shopId);
  }

  public long futureSales() {
    return futureSales;
  }

  public long badRows() {
    return badRows;
  }

  /** The time of the oldest sale. */
  public Instant first() {
    return first;
  }

  /** The time of the newest sale. */
  public Instant last() {
    return last;
  }

  /** What was read, its sum, and the {@link #exceptions}. */
  public String summary(ZoneId zone) {
    long soldRows = sales.rows() - refunds.rows();
    return "Read %s: %s%s%s%s.%s%s%s"
        .formatted(
            Figures.count(soldRows + leftOut + badRows + otherRows, "row"),
            Figures.count(soldRows, "sale"),
            leftOut == 0 ? "" : ", " + Figures.count(leftOut) + " left out",
            badRows == 0 ? "" : ", " + Figures.count(badRows) + " unreadable",
            otherRows == 0 ? "" : ", " + Figures.count(otherRows, "totals or header row"),
            sales.rows() == 0 ? "" : inAll(zone),
            ofKeys(),
            exceptions());
  }

  private String inAll(ZoneId zone) {
    return "%n%s in all, in %s, from %s to %s %s."
        .formatted(
            sales.money(),
            (shops.size() > MAX_SHOPS ? "over " : "")
                + Figures.count(Math.min(shops.size(), MAX_SHOPS), "shop"),
            Figures.time(first, zone),
            Figures.time(last, zone),
            DateColumn.nameOf(zone));
  }

  private String ofKeys() {
    return (orders == 0
            ? ""
            : "\n  With a key, to replace what was counted under it: "
                + Figures.count(orders, "order")
                + ".")
        + (removals == 0
            ? ""
            : "\n  With no sale left, to take back what was counted: "
                + Figures.count(removals, "order")
                + ".");
  }

  /** A line, with a break before it, for each value that left rows out or deserves a look. */
  public String exceptions() {
    Stream<String> lines =
        verdicts.entrySet().stream()
            .sorted(Comparator.comparing(entry -> entry.getKey().treatment()))
            .map(entry -> describe(entry.getKey(), entry.getValue()));
    return Stream.concat(
            refunds.rows() == 0
                ? Stream.empty()
                : Stream.of("Refunds, sent as sales of their own: " + refunds),
            lines)
        .map(line -> "\n  " + line + ".")
        .collect(Collectors.joining());
  }

  private static String describe(RowOutcome verdict, RowSums tally) {
    String what = verdict.reason() + ": " + tally;
    return switch (verdict.treatment()) {
      case COUNTED, DOUBTED ->
          "Counted, but not understood: "
              + what
              + (verdict.option().isEmpty() ? "" : ". " + verdict.option() + " leaves that out");
      case NEGATED -> "Counted as refunds: " + what;
      case FILTERED, LEFT_OUT -> "Left out: " + what;
    };
  }
}
