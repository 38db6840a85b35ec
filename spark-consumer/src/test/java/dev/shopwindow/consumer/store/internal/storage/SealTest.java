package dev.shopwindow.consumer.store.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SealTest {
  @TempDir private Path folder;

  @Test
  void leavesAJsonObjectOneDocument() throws IOException {
    Path file = folder.resolve("run.json");
    Seal.write(new LocalStorage(file), Map.of("batch", 13));

    assertThat(file).content().matches("\\{\"batch\":13,\"crc32c\":\"[0-9a-f]{8}\"}\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"batch\":13}", "\"a text\""})
  void noticesEachFlippedBitAlsoInTheSealItself(String json) throws IOException {
    Path file = folder.resolve("run.json");
    Seal.write(new LocalStorage(file), new RawValue(json));
    byte[] whole = Files.readAllBytes(file);
    assertThat(Seal.read(new LocalStorage(file))).contains(json.getBytes(UTF_8));

    for (int bit = 0; bit < 8 * whole.length; bit++) {
      byte[] damaged = whole.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      Files.write(file, damaged);

      assertThat(Seal.read(new LocalStorage(file))).as("bit %d", bit).isEmpty();
    }
  }

  @Test
  void takesAFileOfAnEarlierFormatAsItIs() throws IOException {
    String commit = "v1\n{\"nextBatchWatermarkMs\":1553591120000}";
    Path file = Files.writeString(folder.resolve("1"), commit);

    assertThat(Seal.read(new LocalStorage(file))).contains(commit.getBytes(UTF_8));
  }

  @Test
  void sealsAStreamOnceHoweverOftenItIsClosed() throws IOException {
    Path file = folder.resolve("1.delta");
    try (OutputStream out = Seal.sealing(Files.newOutputStream(file))) {
      out.write(7);
      out.close();
    }

    assertThat(file).hasSize(1L + Seal.LENGTH);
    assertThat(Seal.read(new LocalStorage(file))).contains(new byte[] {7});
  }
}
