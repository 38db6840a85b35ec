package dev.shopwindow.common.sale;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.text.internal.Digests;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Names the sale, or the whole order, of which a record is the newest state.
 *
 * @param version a whole number, or a time in epoch seconds; absent if the later record holds
 * @param position tells two states in one record apart. The lines of one order have the same
 */
public record SaleKey(String name, @Nullable BigDecimal version, int position) {
  private static final int MAX_LENGTH = 256;

  /**
   * The key that these values make, as in {@code --field key=shop+receipt}. Checkpoints hold its
   * hash, so it must never change. Throws {@link BadValue}.
   */
  public static String join(List<String> parts) {
    String name =
        parts.size() == 1
            ? parts.get(0)
            : parts.stream()
                .map(part -> part.replace("\\", "\\\\").replace("+", "\\+"))
                .collect(Collectors.joining("+"));
    return name.length() <= MAX_LENGTH
        ? Ids.checked(name)
        : "sha256:" + HexFormat.of().formatHex(Digests.sha256().digest(name.getBytes(UTF_8)));
  }

  /**
   * A time as a version. It is in epoch seconds, so it compares rightly with one that came as
   * those. Throws {@link BadValue}.
   */
  public static BigDecimal versionAt(Instant time) {
    Instant checked = Timestamps.checked(time);
    return BigDecimal.valueOf(checked.get(ChronoField.MICRO_OF_SECOND), 6)
        .add(BigDecimal.valueOf(checked.getEpochSecond()));
  }
}
