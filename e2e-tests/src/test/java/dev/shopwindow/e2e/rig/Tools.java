package dev.shopwindow.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Programs that a test needs and a machine may lack. With REQUIRE_TOOLS set, lacking one fails,
 * unless OPTIONAL_TOOL names it.
 */
public final class Tools {
  private Tools() {}

  /** The first of these that is on the path, or where Debian keeps its servers. */
  public static Path find(String... names) {
    return find(program -> true, names);
  }

  /** Where another program goes by the same name. */
  static Path find(Predicate<Path> isMeant, String... names) {
    Optional<Path> found =
        Stream.of(names)
            .flatMap(name -> folders().map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .filter(isMeant)
            .findFirst();
    if (found.isPresent()) {
      return found.get();
    }
    String lack = names[0] + " is not installed";
    if (!names[0].equals(System.getenv("OPTIONAL_TOOL"))) {
      assertThat(System.getenv("REQUIRE_TOOLS")).as("%s, and REQUIRE_TOOLS", lack).isNullOrEmpty();
    }
    // Maven counts a skipped test, but does not say why.
    System.err.println("Skipping a test: " + lack + ".");
    return abort(lack);
  }

  private static Stream<String> folders() {
    File[] versions =
        Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
    return Stream.concat(
        Stream.of((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator, -1)),
        Stream.of(versions).sorted(Comparator.reverseOrder()).map(version -> version + "/bin"));
  }
}
