package dev.shopwindow.producer.cue.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a presenter can send. The cues have a shop of their own, and each has an amount of its own,
 * so they are easy to tell from the generator's sales.
 */
enum Cue {
  SALE("500.00", "a sale of %s", "Watch its shop's total rise."),
  LATE("111.11", "a sale of %s, too old,", "Watch for a late sale."),
  DUPLICATE("222.22", "a sale of %s twice", "Watch it count once."),
  BROKEN("333.33", "a total of 'three'", "Watch for bad-field."),
  FUTURE("444.44", "a sale of %s dated 2222", "Watch for future.");

  static final String SHOP = "on-cue";

  private static final Instant FAR_AHEAD = Instant.parse("2222-02-22T22:22:22Z");

  private final BigDecimal totalCost;
  private final String what;
  private final String watchFor;

  Cue(String totalCost, String what, String watchFor) {
    this.totalCost = new BigDecimal(totalCost);
    this.what = what;
    this.watchFor = watchFor;
  }

  /** One line for the presenter. */
  String announcement() {
    return "Sent "
        + what.replace("%s", totalCost.toString())
        + " from shop "
        + SHOP
        + ". "
        + watchFor;
  }

  /** The records to send, given the progress of the consumer, if one has run. */
  List<byte[]> records(Instant now, Optional<Progress> consumer) {
    Instant soldAt =
        switch (this) {
          case LATE -> inAClosedWindow(consumer);
          case FUTURE -> FAR_AHEAD;
          default -> now.truncatedTo(ChronoUnit.MILLIS);
        };
    String id = "cue-" + now.toEpochMilli();
    byte[] sale =
        SaleEncoder.encode(new Sale(soldAt, SHOP, null, BigDecimal.ONE, totalCost, null, id));
    return switch (this) {
      case DUPLICATE -> List.of(sale, sale);
      case BROKEN ->
          List.of(
              new String(sale, UTF_8)
                  .replace("\"totalCost\":" + totalCost, "\"totalCost\":\"three\"")
                  .getBytes(UTF_8));
      default -> List.of(sale);
    };
  }

  /** Each window of a sale ends within one window's length after it. */
  private static Instant inAClosedWindow(Optional<Progress> consumer) {
    if (consumer.map(each -> each.run().settings().outputMode()).orElse(null)
        == OutputMode.COMPLETE) {
      throw Failure.of(
          "Nothing was sent. The consumer runs in complete mode, where no sale is late.");
    }
    return consumer
        .flatMap(
            progress ->
                Optional.ofNullable(progress.watermark())
                    .map(watermark -> watermark.minus(progress.run().settings().window())))
        .orElseThrow(
            () ->
                Failure.of(
                    """
                    Nothing was sent. No window has closed yet, so no sale can be late.
                    Let the consumer count a sale first, and then try again."""));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
