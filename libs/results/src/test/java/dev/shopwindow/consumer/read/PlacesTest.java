package dev.shopwindow.consumer.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Place;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacesTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0, 1, true",
    "0, 1, 10, false",
    "0, 1, 11, true",
    "0, 10, 10, false",
    "0, 11, 20, false",
    "0, 20, 21, true",
    "0, 21, 5000000000, false",
    "0, 21, 5000000001, true",
    "1, 0, 100, false"
  })
  void findsRecordsAndItemsFromARangesFirstOffsetUpToItsLast(
      int partition, long from, long until, boolean found) {
    Places places = new Places();
    places.add(0, 0);
    places.add(0, 10);
    places.add(new Place(0, 20, 3));
    places.add(0, 5_000_000_000L);

    assertThat(places.hasAnyBetween(partition, from, until)).isEqualTo(found);
  }
}
