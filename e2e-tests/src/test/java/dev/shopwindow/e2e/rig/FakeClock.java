package dev.shopwindow.e2e.rig;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The wall clock of the processes that are started with its variables. It needs libfaketime. */
public final class FakeClock {
  private final Path library;
  private final Path offsetFile;
  private Duration error = Duration.ZERO;

  private FakeClock(Path library, Path offsetFile) {
    this.library = library;
    this.offsetFile = offsetFile;
  }

  /** A clock that is right, or nothing if libfaketime is not where Debian installs it. */
  public static Optional<FakeClock> in(Path folder) throws IOException {
    Optional<FakeClock> clock =
        Stream.ofNullable(new File("/usr/lib").listFiles())
            .flatMap(Stream::of)
            .map(libraries -> libraries.toPath().resolve("faketime/libfaketimeMT.so.1"))
            .filter(Files::exists)
            .findFirst()
            .map(library -> new FakeClock(library, folder.resolve("clock-offset")));
    if (clock.isPresent()) {
      clock.get().setOffBy(Duration.ZERO);
    }
    return clock;
  }

  /** A running process sees the step within a second. Returns false if it is no step. */
  public boolean setOffBy(Duration offset) throws IOException {
    Path next = Path.of(offsetFile + ".next");
    Files.move(
        Files.writeString(next, "%+d%n".formatted(offset.toSeconds())), offsetFile, ATOMIC_MOVE);
    boolean stepped = !offset.equals(error);
    error = offset;
    return stepped;
  }

  /** As after a real step, the monotonic clock and the times of files stay as they are. */
  public Map<String, String> variables() {
    return Map.of(
        "LD_PRELOAD", library.toString(),
        "FAKETIME_TIMESTAMP_FILE", offsetFile.toString(),
        "FAKETIME_CACHE_DURATION", "1",
        "FAKETIME_DONT_FAKE_MONOTONIC", "1",
        "FAKETIME_FORCE_MONOTONIC_FIX", "0",
        "NO_FAKE_STAT", "1");
  }
}
