package dev.shopwindow.e2e.lab;

import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/**
 * What a bad disk or a careless hand does to the files below a folder. Each method returns what it
 * did, or nothing if it found no file to do it to.
 *
 * @param names is found in the path of each file that may be damaged
 */
record Damage(Path folder, Pattern names) {
  private static final Pattern NUMBER = Pattern.compile("[0-9a-f-]{36}|[0-9]+");

  Optional<String> flipABit(Random random) throws IOException {
    Optional<Path> victim = choose(random);
    if (victim.isEmpty()) {
      return Optional.empty();
    }
    try (FileChannel file = FileChannel.open(victim.get(), WRITE, SYNC)) {
      byte[] bytes = Files.readAllBytes(victim.get());
      if (bytes.length == 0) {
        return Optional.empty();
      }
      // A digit that becomes another digit is the damage that no parser notices.
      int[] digits =
          IntStream.range(0, bytes.length).filter(at -> Character.isDigit(bytes[at])).toArray();
      boolean quiet =
          digits.length > 0 && (bytes[0] == '{' || bytes[0] == 'v') && random.nextInt(4) > 0;
      int at = quiet ? digits[random.nextInt(digits.length)] : random.nextInt(bytes.length);
      int bit = quiet ? 0 : random.nextInt(Byte.SIZE);
      file.write(ByteBuffer.wrap(new byte[] {(byte) (bytes[at] ^ (1 << bit))}), at);
      return Optional.of(
          "bit %d of byte %d in %s".formatted(bit, at, folder.relativize(victim.get())));
    } catch (NoSuchFileException goneMeanwhile) {
      return Optional.empty();
    }
  }

  Optional<String> loseAFile(Random random) throws IOException {
    Optional<Path> lost = choose(random).filter(file -> file.toFile().delete());
    if (lost.isPresent()) {
      // Or else a power cut would bring the file back.
      Utils.flushDirIfExists(lost.get().getParent());
    }
    return lost.map(file -> folder.relativize(file).toString());
  }

  /** A cleaner of temporary files leaves the folders. */
  Optional<String> loseAllFiles() {
    long lost = filesIn(folder.toFile()).filter(File::delete).count();
    return lost == 0 ? Optional.empty() : Optional.of(lost + " files");
  }

  /**
   * Most files are old commits that nothing will read again. So this picks a kind of file first,
   * and then mostly the newest of that kind.
   */
  private Optional<Path> choose(Random random) {
    List<List<File>> kinds =
        List.copyOf(
            filesIn(folder.toFile())
                .filter(file -> names.matcher(file.getPath()).find())
                .collect(
                    groupingBy(
                        file -> NUMBER.matcher(file.getPath()).replaceAll(""),
                        TreeMap::new,
                        toList()))
                .values());
    if (kinds.isEmpty()) {
      return Optional.empty();
    }
    List<File> kind = kinds.get(random.nextInt(kinds.size()));
    Optional<File> file =
        random.nextInt(4) > 0
            ? kind.stream().max(comparing(File::lastModified))
            : Optional.of(kind.get(random.nextInt(kind.size())));
    return file.map(File::toPath);
  }

  /**
   * Unlike {@link Files#walk}, this does not mind files that go while it lists them. It leaves out
   * what a reset has set aside, which nothing reads.
   */
  private static Stream<File> filesIn(File folder) {
    return Stream.ofNullable(folder.listFiles())
        .flatMap(Stream::of)
        .filter(file -> !file.getName().equals("set-aside"))
        .flatMap(file -> file.isDirectory() ? filesIn(file) : Stream.of(file));
  }
}
