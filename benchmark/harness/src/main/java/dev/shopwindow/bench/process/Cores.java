package dev.shopwindow.bench.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cores to which a process can be pinned with taskset. */
public final class Cores {
  private static final Pattern ALLOWED = Pattern.compile("Cpus_allowed_list:\\s*(\\S+)");
  private static final Pattern RANGE = Pattern.compile("(\\d+)(?:-(\\d+))?");

  private Cores() {}

  /** Those that the harness may use, or none on a system without taskset. */
  public static List<Integer> available() {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    if (Pattern.compile(File.pathSeparator)
        .splitAsStream(path)
        .noneMatch(folder -> Files.isExecutable(Path.of(folder, "taskset")))) {
      return List.of();
    }
    try {
      Matcher allowed = ALLOWED.matcher(Files.readString(Path.of("/proc/self/status")));
      return allowed.find() ? parse(allowed.group(1)) : List.of();
    } catch (IOException notLinux) {
      return List.of();
    }
  }

  /** Reads a list such as 0-2,5. */
  static List<Integer> parse(String list) {
    return RANGE
        .matcher(list)
        .results()
        .flatMap(
            range ->
                IntStream.rangeClosed(
                        Integer.parseInt(range.group(1)),
                        Integer.parseInt(
                            Objects.requireNonNullElse(range.group(2), range.group(1))))
                    .boxed())
        .toList();
  }
}
