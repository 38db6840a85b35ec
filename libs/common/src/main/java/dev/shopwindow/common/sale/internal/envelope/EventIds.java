package dev.shopwindow.common.sale.internal.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.internal.fields.Finding;
import dev.shopwindow.common.text.internal.Digests;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The ids that envelopes give to their sales. Checkpoints remember them, so their form must never
 * change.
 */
final class EventIds {
  private static final Pattern PLAIN = Pattern.compile("[!-~][ -~]{0,199}");
  private static final int DIGEST_BYTES = 16;

  private EventIds() {}

  /** Gives the chosen sales this id, and each its position where there are several. */
  static List<Finding> give(List<Finding> readings, String id, Predicate<Sale> chosen) {
    String fitting = PLAIN.matcher(id).matches() ? id : digestOf(id.getBytes(UTF_8));
    List<Finding> named = new ArrayList<>();
    for (Finding reading : readings) {
      String own = readings.size() == 1 ? fitting : fitting + "#" + (named.size() + 1);
      named.add(reading.map(sale -> chosen.test(sale) ? sale.withEventId(own) : sale));
    }
    return named;
  }

  static String digestOf(byte[] bytes) {
    return HexFormat.of().formatHex(Digests.sha256().digest(bytes), 0, DIGEST_BYTES);
  }
}
