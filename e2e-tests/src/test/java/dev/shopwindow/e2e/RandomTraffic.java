package dev.shopwindow.e2e;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleEncoder;
import dev.shopwindow.common.sale.SaleKey;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Tills that misbehave in every way that the contract has a rule for. */
final class RandomTraffic {
  static final int PARTITIONS = 4;
  private static final int KEYS = 15;
  private static final Duration CENTURY = Duration.ofDays(36_500);

  /** What is wrong with a record, whatever else was sent. */
  enum Fault {
    NONE,
    BROKEN,
    FUTURE
  }

  /** One record. Without a key it has one sale, and with one it may have none or several. */
  record Sent(int partition, SaleKey key, List<Sale> sales, Fault fault) {
    byte[] value() {
      byte[] whole =
          key == null ? SaleEncoder.encode(sales.get(0)) : SaleEncoder.encode(key, sales);
      return fault == Fault.BROKEN
          ? Arrays.copyOf(whole, Math.floorMod(Arrays.hashCode(whole), whole.length))
          : whole;
    }
  }

  private final Random random;
  private final List<Sale> sound = new ArrayList<>();
  private final Map<Integer, List<Sent>> statesByKey = new HashMap<>();

  RandomTraffic(Random random) {
    this.random = random;
  }

  /** Some sales without a key and some states, mixed. */
  List<Sent> round(Instant now) {
    List<Sent> records = new ArrayList<>();
    for (int left = 2 + random.nextInt(80); left > 0; left--) {
      records.add(random.nextBoolean() ? sale(now) : state(now));
    }
    return records;
  }

  private Sent sale(Instant now) {
    int kind = random.nextInt(10);
    Sale sale =
        kind > 7 && !sound.isEmpty()
            ? anyOf(sound)
            : saleBefore(kind == 0 ? now.plus(CENTURY) : now);
    if (kind > 1) {
      sound.add(sale);
    }
    Fault fault = kind == 0 ? Fault.FUTURE : kind == 1 ? Fault.BROKEN : Fault.NONE;
    return new Sent(random.nextInt(PARTITIONS), null, List.of(sale), fault);
  }

  /**
   * A third of the keys have versions and a third have none, and these change partition at will.
   * The others have a version in some of their states, and stay in one partition.
   */
  Sent state(Instant now) {
    int number = random.nextInt(KEYS);
    List<Sent> earlier = statesByKey.computeIfAbsent(number, unused -> new ArrayList<>());
    boolean mixed = number % 3 == 2;
    int partition = mixed ? number % PARTITIONS : random.nextInt(PARTITIONS);
    boolean versioned = mixed ? random.nextBoolean() : number % 3 == 0;
    BigDecimal version = BigDecimal.valueOf(earlier.size() / 2 + random.nextInt(3));
    var key = new SaleKey("order " + number, versioned ? version : null, 0);

    int kind = earlier.isEmpty() ? 0 : random.nextInt(12);
    if (kind == 10) {
      return new Sent(
          partition, key, List.of(saleBefore(now), saleBefore(now.plus(CENTURY))), Fault.FUTURE);
    }
    if (kind == 11) {
      return new Sent(partition, key, linesBefore(now), Fault.BROKEN);
    }
    Sent last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
    Sent resent = earlier.isEmpty() ? null : anyOf(earlier);
    Sent state =
        switch (kind) {
          case 3 -> new Sent(partition, resent.key(), resent.sales(), Fault.NONE);
          case 4 -> new Sent(partition, last.key(), last.sales(), Fault.NONE);
          case 5 -> new Sent(partition, key, withOtherIds(last.sales()), Fault.NONE);
          case 6, 7, 8, 9 -> new Sent(partition, key, corrected(last.sales()), Fault.NONE);
          default -> new Sent(partition, key, linesBefore(now), Fault.NONE);
        };
    earlier.add(state);
    return state;
  }

  /** No lines are a removal. */
  private List<Sale> linesBefore(Instant now) {
    List<Sale> lines = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      lines.add(saleBefore(now));
    }
    return lines;
  }

  private List<Sale> withOtherIds(List<Sale> lines) {
    return lines.stream().map(line -> line.withEventId(anId())).toList();
  }

  /** One line may get another minute, day, shop, product, currency or price, or is dropped. */
  private List<Sale> corrected(List<Sale> before) {
    List<Sale> lines = new ArrayList<>(before);
    if (lines.isEmpty()) {
      return lines;
    }
    int position = random.nextInt(lines.size());
    Sale old = lines.remove(position);
    int what = random.nextInt(7);
    if (what < 6) {
      lines.add(
          position,
          new Sale(
              old.transactionTimestamp().plusSeconds(what == 0 ? 60 : what == 1 ? -86_400 : 0),
              what == 2 ? aShop() : old.shopId(),
              what == 3 ? "tea" : old.productId(),
              old.amount(),
              what == 4 ? aPrice() : old.totalCost(),
              what == 5 ? aCurrency() : old.currency(),
              old.eventId()));
    }
    return lines;
  }

  private Sale saleBefore(Instant now) {
    Instant time = now.minusSeconds(random.nextInt(random.nextBoolean() ? 900 : 60));
    return new Sale(time, aShop(), null, BigDecimal.ONE, aPrice(), aCurrency(), anId());
  }

  private String aShop() {
    return "shop " + random.nextInt(3);
  }

  private BigDecimal aPrice() {
    return BigDecimal.valueOf(random.nextInt(10_000) - 1_000, 2);
  }

  private String aCurrency() {
    return anyOf(Arrays.asList(null, "EUR", "JPY"));
  }

  private String anId() {
    return random.nextInt(4) == 0 ? null : "id " + random.nextInt(20);
  }

  private <T> T anyOf(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }
}
