package dev.shopwindow.consumer.shard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShardsTest {
  /** If this fails, a resumed run would look for its shops' state in the wrong stores. */
  @Test
  void keepsEachShopInTheShardThatCheckpointsHaveItIn() {
    assertThat(Stream.of("1", "2", "3", "Harbour Street", "駅前").map(new Shards(16)::of))
        .containsExactly(4, 14, 8, 5, 8);
  }

  @Test
  void spreadsNumberedShopsEvenly() {
    int[] shops = new int[16];
    IntStream.rangeClosed(1, 50_000).forEach(shop -> shops[new Shards(16).of("" + shop)]++);

    assertThat(IntStream.of(shops)).allMatch(count -> count > 3_000 && count < 3_250);
  }
}
