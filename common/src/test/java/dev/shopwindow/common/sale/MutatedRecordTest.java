package dev.shopwindow.common.sale;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MutatedRecordTest {
  private static final List<byte[]> RECORDS =
      WireCase.all().stream().map(WireCase::bytes).filter(Objects::nonNull).toList();
  private static final List<String> PIECES =
      List.of(
          "\"",
          "{",
          "}",
          "[",
          ",",
          ":",
          "-",
          ".",
          "0",
          "9",
          "e999999999",
          "\\u",
          "\\ud800",
          "\0",
          "null");

  private final SaleDecoder decoder = new SaleDecoder(ZoneOffset.UTC);

  @Property(tries = 20_000, seed = "1")
  void anyBytesAreASaleThatSurvivesTheTopicOrARejectionOnOneLine(@ForAll Random random) {
    byte[] bytes = RECORDS.get(random.nextInt(RECORDS.size()));
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      bytes = mutate(bytes, random);
    }

    Reading reading = decoder.decode(bytes);

    if (reading instanceof Sale sale) {
      assertThat(decoder.decode(SaleEncoder.encode(sale))).isEqualTo(sale);
    } else {
      assertThat(((Rejection) reading).detail())
          .isNotBlank()
          .hasSizeLessThan(1_000)
          .doesNotContainPattern("\\p{Cntrl}|Exception");
    }
  }

  /** Puts a random byte, a piece of JSON or nothing in the place of up to three bytes. */
  private static byte[] mutate(byte[] bytes, Random random) {
    String text = new String(bytes, ISO_8859_1);
    int start = random.nextInt(text.length() + 1);
    int end = Math.min(text.length(), start + random.nextInt(4));
    List<String> choices =
        List.of(
            "", Character.toString(random.nextInt(256)), PIECES.get(random.nextInt(PIECES.size())));
    return (text.substring(0, start) + choices.get(random.nextInt(3)) + text.substring(end))
        .getBytes(ISO_8859_1);
  }
}
