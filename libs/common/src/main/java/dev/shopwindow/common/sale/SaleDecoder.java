package dev.shopwindow.common.sale;

import dev.shopwindow.common.sale.Rejection.Reason;
import dev.shopwindow.common.sale.internal.envelope.Unpacker;
import dev.shopwindow.common.sale.internal.fields.Finding;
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
  private final boolean takesKafkasTime;

  /** Reads the records that have a {@link SaleEncoder#LOAD_HEADER}, if their rules are others. */
  private final @Nullable SaleDecoder ofLoads;

  /** Times without an offset are read in {@code zone}. */
  public SaleDecoder(ZoneId zone) {
    this(zone, FieldMapping.NONE);
  }

  /** Throws {@link BadValue} for a mapping that makes no sense. */
  public SaleDecoder(ZoneId zone, FieldMapping mapping) {
    this(
        SaleRules.of(mapping, zone),
        null,
        mapping.equals(FieldMapping.NONE)
            ? null
            : new SaleDecoder(SaleRules.ofLoads(mapping, zone), null, null));
  }

  private SaleDecoder(SaleRules rules, @Nullable Format1 format1, @Nullable SaleDecoder ofLoads) {
    this.rules = rules;
    this.quick = new QuickScanner(rules, Unpacker.MARKS);
    this.format1 = format1;
    this.ofLoads = ofLoads;
    this.takesKafkasTime = ofLoads != null && rules.takesKafkasTime();
  }

  /** Reads as release 0.1.0 did, which knew no eventId, currency, quantity, list or envelope. */
  public static SaleDecoder ofFormat1(ZoneId zone) {
    Format1 format1 = new Format1(zone);
    return new SaleDecoder(format1.rules(), format1, null);
  }

  /** Reads as release 0.2.0 did, which knew no key, version, filter or load. */
  public static SaleDecoder ofFormat2(ZoneId zone, FieldMapping mapping) {
    return new SaleDecoder(SaleRules.ofFormat2(mapping, zone), null, null);
  }

  /** All that a record holds, which is at least one item. */
  public List<Item> decodeAll(ConsumerRecord<byte[], byte[]> record) {
    if (ofLoads != null && isOfALoad(record)) {
      return ofLoads.decodeAll(record);
    }
    Finding usual = Unpacker.mayBeWrappedByHeaders(record) ? null : usual(record.value(), record);
    return usual != null ? only(usual, record.value()) : unpack(record.value(), record);
  }

  /** For a value that holds one sale. One with several is rejected. */
  public Reading decode(byte @Nullable [] bytes) {
    Finding usual = usual(bytes, null);
    List<Item> items = usual != null ? only(usual, bytes) : unpack(bytes, null);
    return items.size() == 1
        ? items.get(0).reading()
        : new Rejection(Reason.NOT_JSON, "the record holds more than one sale");
  }

  /**
   * Whether the record's sales have its Kafka timestamp for their time. A resent sale then has a
   * later time than its original, so the time is no part of what makes a duplicate.
   */
  public boolean isTimedByKafka(ConsumerRecord<byte[], byte[]> record) {
    return takesKafkasTime && record.timestamp() >= 0 && !isOfALoad(record);
  }

  private static boolean isOfALoad(ConsumerRecord<byte[], byte[]> record) {
    return record.headers().lastHeader(SaleEncoder.LOAD_HEADER) != null;
  }

  private @Nullable Finding usual(
      byte @Nullable [] bytes, @Nullable ConsumerRecord<byte[], byte[]> record) {
    try {
      return bytes != null && bytes.length <= RecordLimits.BYTES ? quick.read(bytes, record) : null;
    } catch (RuntimeException leftToTheLastResort) {
      return null;
    }
  }

  private List<Item> unpack(
      byte @Nullable [] bytes, @Nullable ConsumerRecord<byte[], byte[]> record) {
    if (bytes != null && bytes.length > RecordLimits.BYTES) {
      return Item.only(
          new Rejection(
              Reason.TOO_LARGE,
              "the record has " + Figures.count(bytes.length, "byte") + ", and the limit is 1 MiB"),
          bytes);
    }
    try {
      if (bytes == null) {
        return only(new Unpacker(rules, record, null).ofTombstone(), null);
      }
      return format1 != null
          ? Item.only(format1.read(bytes), bytes)
          : numbered(new Unpacker(rules, record, null).partsOf(bytes));
    } catch (RuntimeException ofTheParser) {
      return Item.only(new Rejection(Reason.NOT_JSON, "the record is not text"), bytes);
    }
  }

  private static List<Item> only(Finding found, byte @Nullable [] value) {
    return List.of(new Item(0, found.reading(), value, true, found.key()));
  }

  private static List<Item> numbered(List<Unpacker.Part> parts) {
    boolean alone = parts.size() == 1 && parts.get(0).findings().size() == 1;
    List<Item> items = new ArrayList<>(parts.size());
    for (Unpacker.Part part : parts) {
      boolean allKeepIt = (long) part.findings().size() * part.json().length <= MAX_REPEATED_BYTES;
      boolean isKept = false;
      for (Finding found : part.findings()) {
        boolean isFirstRejection = !isKept && found.reading() instanceof Rejection;
        isKept |= isFirstRejection;
        items.add(
            new Item(
                alone ? 0 : items.size() + 1,
                found.reading(),
                part.json(),
                allKeepIt || isFirstRejection,
                found.key()));
      }
    }
    return items;
  }
}
