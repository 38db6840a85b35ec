package dev.shopwindow.common.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.text.internal.Digests;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A record that could not be read, came from the future, repeats a sale, is outdated or was
 * filtered.
 *
 * @param preview the start of the value as text, for people
 * @param valueBase64 the original bytes, which a tombstone and a filtered record do not have
 * @param length the number of original bytes
 * @param sha256 the hash of all original bytes, present when only their start is kept
 */
public record RejectedRecord(
    int partition,
    long offset,
    Rejection.Reason reason,
    String detail,
    String preview,
    @Nullable String valueBase64,
    int length,
    @Nullable String sha256,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) int item)
    implements SetAside {

  /** In Base64 this still fits Kafka's default limit of 1 MB, even if it does not compress. */
  private static final int MAX_KEPT_BYTES = 512 * 1024;

  private static final int PREVIEW_BYTES = 200;

  public RejectedRecord {
    requireNonNull(reason);
    requireNonNull(detail);
    requireNonNull(preview);
  }

  /**
   * @deprecated Use the canonical constructor, which also takes the number of the item in its
   *     record.
   */
  @Deprecated
  public RejectedRecord(
      int partition,
      long offset,
      Rejection.Reason reason,
      String detail,
      String preview,
      @Nullable String valueBase64,
      int length,
      @Nullable String sha256) {
    this(partition, offset, reason, detail, preview, valueBase64, length, sha256, 0);
  }

  /**
   * @deprecated Use {@link #of(Place, Rejection, Item)}, since a record can hold several items.
   */
  @Deprecated
  public static RejectedRecord of(
      int partition, long offset, Rejection rejection, byte @Nullable [] value) {
    return of(new Place(partition, offset, 0), rejection, value, MAX_KEPT_BYTES);
  }

  /** With the bytes of the item's own part of the record, unless it was filtered. */
  public static RejectedRecord of(Place place, Rejection rejection, Item item) {
    if (rejection.reason() == Rejection.Reason.FILTERED) {
      return of(place, rejection, null, 0);
    }
    return of(place, rejection, item.source(), item.keepsSource() ? MAX_KEPT_BYTES : PREVIEW_BYTES);
  }

  private static RejectedRecord of(
      Place place, Rejection rejection, byte @Nullable [] value, int mostBytes) {
    byte[] bytes = value == null ? new byte[0] : value;
    byte[] kept = Arrays.copyOf(bytes, Math.min(bytes.length, mostBytes));
    return new RejectedRecord(
        place.partition(),
        place.offset(),
        rejection.reason(),
        rejection.detail(),
        new String(bytes, 0, Math.min(bytes.length, PREVIEW_BYTES), UTF_8),
        value == null ? null : Base64.getEncoder().encodeToString(kept),
        bytes.length,
        kept.length < bytes.length ? hash(bytes) : null,
        place.item());
  }

  /** A copy that keeps only this many of the bytes, which are fewer than it has. */
  public RejectedRecord shortenedTo(int bytes) {
    String start = Base64.getEncoder().encodeToString(Arrays.copyOf(keptBytes(), bytes));
    String whole = sha256 != null ? sha256 : hash(keptBytes());
    return new RejectedRecord(
        partition, offset, reason, detail, preview, start, length, whole, item);
  }

  /** The original bytes, or their start if {@link #sha256} is present. */
  public byte[] keptBytes() {
    return valueBase64 == null ? new byte[0] : Base64.getDecoder().decode(valueBase64);
  }

  private static String hash(byte[] bytes) {
    return HexFormat.of().formatHex(Digests.sha256().digest(bytes));
  }
}
