package dev.shopwindow.common.sale;

import dev.shopwindow.common.sale.Rejection.Reason;
import dev.shopwindow.common.sale.internal.envelope.Unpacker;
import dev.shopwindow.common.sale.internal.fields.QuickScanner;
import dev.shopwindow.common.sale.internal.fields.RecordLimits;
import dev.shopwindow.common.sale.internal.fields.SaleRules;
import dev.shopwindow.common.sale.internal.legacy.Format1;
import dev.shopwindow.common.text.Figures;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a record into sales and rejections. No input makes it throw. */
public final class SaleDecoder {
  /** The most that the dead letters of one part of a record may repeat of it. */
  private static final long MAX_REPEATED_BYTES = 16L * RecordLimits.BYTES;

  private final SaleRules rules;
  private final QuickScanner quick;
  private final @Nullable Format1 format1;

  /** Times without an offset are read in {@code zone}. */
  public SaleDecoder(ZoneId zone) {
    this(zone, FieldMapping.NONE);
  }

  /** Throws {@link BadValue} for a mapping that makes no sense. */
  public SaleDecoder(ZoneId zone, FieldMapping mapping) {
    this(SaleRules.of(mapping, zone), null);
  }

  private SaleDecoder(SaleRules rules, @Nullable Format1 format1) {
    this.rules = rules;
    this.quick = new QuickScanner(rules, Unpacker.MARKS);
    this.format1 = format1;
  }

  /** Reads as release 0.1.0 did, which knew no eventId, currency, quantity, list or envelope. */
  public static SaleDecoder ofFormat1(ZoneId zone) {
    Format1 format1 = new Format1(zone);
    return new SaleDecoder(format1.rules(), format1);
  }

  /** All that a record holds, which is at least one item. */
  public List<Item> decodeAll(ConsumerRecord<byte[], byte[]> record) {
    Reading usual = Unpacker.mayBeWrappedByHeaders(record) ? null : usual(record.value(), record);
    return usual != null ? Item.only(usual, record.value()) : unpack(record.value(), record);
  }

  /** For a value that holds one sale. One with several is rejected. */
  public Reading decode(byte @Nullable [] bytes) {
    Reading usual = usual(bytes, null);
    List<Item> items = usual != null ? Item.only(usual, bytes) : unpack(bytes, null);
    return items.size() == 1
        ? items.get(0).reading()
        : new Rejection(Reason.NOT_JSON, "the record holds more than one sale");
  }

  private @Nullable Reading usual(
      byte @Nullable [] bytes, @Nullable ConsumerRecord<byte[], byte[]> record) {
    try {
      return bytes != null && bytes.length <= RecordLimits.BYTES ? quick.read(bytes, record) : null;
    } catch (RuntimeException leftToTheLastResort) {
      return null;
    }
  }

  private List<Item> unpack(
      byte @Nullable [] bytes, @Nullable ConsumerRecord<byte[], byte[]> record) {
    if (bytes == null) {
      return Item.only(new Rejection(Reason.EMPTY, "the record has no value"), null);
    }
    if (bytes.length > RecordLimits.BYTES) {
      return Item.only(
          new Rejection(
              Reason.TOO_LARGE,
              "the record has " + Figures.count(bytes.length, "byte") + ", and the limit is 1 MiB"),
          bytes);
    }
    try {
      return format1 != null
          ? Item.only(format1.read(bytes), bytes)
          : numbered(new Unpacker(rules, record, null).partsOf(bytes));
    } catch (RuntimeException ofTheParser) {
      return Item.only(new Rejection(Reason.NOT_JSON, "the record is not text"), bytes);
    }
  }

  private static List<Item> numbered(List<Unpacker.Part> parts) {
    boolean alone = parts.size() == 1 && parts.get(0).readings().size() == 1;
    List<Item> items = new ArrayList<>(parts.size());
    for (Unpacker.Part part : parts) {
      boolean allKeepIt = (long) part.readings().size() * part.json().length <= MAX_REPEATED_BYTES;
      boolean isKept = false;
      for (Reading reading : part.readings()) {
        boolean isFirstRejection = !isKept && reading instanceof Rejection;
        isKept |= isFirstRejection;
        items.add(
            new Item(
                alone ? 0 : items.size() + 1, reading, part.json(), allKeepIt || isFirstRejection));
      }
    }
    return items;
  }
}
