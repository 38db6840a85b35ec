package dev.shopwindow.consumer.shard.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.window.PartialSum;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FingerprintsTest {
  @Property(tries = 100, seed = "1")
  void carriesAllThatIsNeededToRetractAnySale(@ForAll Random random) {
    var builder = new Fingerprints.Builder(3, false);
    List<Fingerprints.Entry> expected = new ArrayList<>();
    BitSet duplicates = new BitSet();
    long offset = random.nextLong(1L << 50);
    for (int number = 0; number < 50; number++) {
      Sale sale = anySale(random);
      offset += random.nextLong(1L << random.nextInt(20));
      Place place = new Place(3, offset, random.nextBoolean() ? 0 : random.nextInt(10_000));
      boolean late = random.nextBoolean();
      duplicates.set(number, random.nextBoolean());
      builder.add(sale, new Fingerprinter().of(sale, false), place, 0, late);
      if (late || duplicates.get(number)) {
        expected.add(
            new Fingerprints.Entry(place, PartialSum.of(sale), late, duplicates.get(number)));
      }
    }

    assertThat(new Fingerprints(builder.build().toBytes()).exceptions(duplicates))
        .isEqualTo(expected);
  }

  @Test
  void aTaskRecognisesEachFingerprintUntilItsMemoryIsFullAndThenForgetsTheOldest() {
    var recent = new RecentFingerprints(4_096);
    Predicate<Sale> isNew =
        sale -> recent.add(new Fingerprinter().of(sale, false), sale.transactionTimestamp());

    assertThat(thousandAt("09:00")).allMatch(isNew);
    assertThat(thousandAt("09:01")).allMatch(isNew);
    assertThat(thousandAt("09:00")).noneMatch(isNew);
    assertThat(thousandAt("09:02")).allMatch(isNew).noneMatch(isNew);

    assertThat(thousandAt("09:01")).noneMatch(isNew);
    assertThat(thousandAt("09:00")).allMatch(isNew);
  }

  private static List<Sale> thousandAt(String time) {
    return IntStream.range(0, 1_000).mapToObj(n -> sale(time, "1.00").withEventId("" + n)).toList();
  }

  private static Sale anySale(Random random) {
    String shop = List.of("1", "2", "駅前", "x".repeat(60)).get(random.nextInt(4));
    String currency = Arrays.asList(null, "EUR", "JPY", "KWD").get(random.nextInt(4));
    Instant time = at("09:00").plusMillis(random.nextInt(60_000));
    return new Sale(
        time,
        shop,
        null,
        anyNumber(random),
        anyNumber(random),
        currency,
        "a",
        random.nextBoolean());
  }

  private static BigDecimal anyNumber(Random random) {
    long limit = (long) Math.pow(10, random.nextInt(1, 16));
    return BigDecimal.valueOf(random.nextLong(-limit, limit), Decimals.SCALE);
  }
}
