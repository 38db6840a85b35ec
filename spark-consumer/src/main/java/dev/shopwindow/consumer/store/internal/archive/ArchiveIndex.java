package dev.shopwindow.consumer.store.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.result.Json;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The list of the archive's files, in a part for each month, so that a commit writes little however
 * many years there are. A part never changes. Its name has its checksum, and the manifest names the
 * parts that count.
 */
final class ArchiveIndex {
  private static final String FOLDER = "_index";
  private static final Pattern MONTH = Pattern.compile("date=(\\d{4}-\\d{2})(-\\d{2})?");

  /** For folders that someone renamed before the archive had an index. */
  private static final String NO_MONTH = "other";

  private final Storage folder;
  private final Map<String, List<ArchivedFile>> known = new HashMap<>();

  private record Part(List<ArchivedFile> files) {}

  ArchiveIndex(Storage archive) {
    this.folder = archive.resolve(FOLDER);
  }

  static String monthOfDay(String day) {
    Matcher month = MONTH.matcher(day);
    return month.matches() ? month.group(1) : NO_MONTH;
  }

  static String monthOfPart(String part) {
    return part.substring(0, part.indexOf('_'));
  }

  /** Nothing if the part is missing or damaged. */
  Optional<List<ArchivedFile>> read(String part) {
    if (!known.containsKey(part)) {
      folder
          .resolve(part)
          .read()
          .filter(bytes -> part.endsWith(endingFor(bytes)))
          .flatMap(bytes -> Json.read(bytes, Part.class))
          .ifPresent(content -> known.put(part, content.files()));
    }
    return Optional.ofNullable(known.get(part));
  }

  List<ArchivedFile> require(String part) {
    return read(part).orElseThrow(() -> Damage.refusal(List.of(damageTo(part))));
  }

  Damage damageTo(String part) {
    Storage file = folder.resolve(part);
    return new Damage(file, file.exists() ? Damage.CHANGED : Damage.MISSING, null);
  }

  /**
   * Writes new parts for the months of the added files, and returns the names of all parts. Within
   * those months, it leaves out the files that are {@code replaced}.
   */
  List<String> write(
      List<String> parts, List<ArchivedFile> added, Predicate<ArchivedFile> replaced, long step) {
    Map<String, String> byMonth = new TreeMap<>();
    parts.forEach(part -> byMonth.put(monthOfPart(part), part));
    for (var month :
        added.stream().collect(Collectors.groupingBy(file -> monthOfDay(file.day()))).entrySet()) {
      Stream<ArchivedFile> kept =
          Stream.ofNullable(byMonth.get(month.getKey()))
              .flatMap(part -> require(part).stream())
              .filter(replaced.negate());
      Part content = new Part(Stream.concat(kept, month.getValue().stream()).toList());
      String name =
          month.getKey() + "_" + step + endingFor((Json.write(content) + "\n").getBytes(UTF_8));
      folder.resolve(name).write(line -> line.accept(content));
      byMonth.put(month.getKey(), name);
    }
    return List.copyOf(byMonth.values());
  }

  /** After a commit. A reader that then misses a part reads the manifest again. */
  void deleteAllBut(List<String> parts) {
    Set<String> kept = Set.copyOf(parts);
    folder.list().stream()
        .filter(name -> !kept.contains(name) && name.contains(".json"))
        .forEach(name -> folder.resolve(name).delete());
  }

  private static String endingFor(byte[] content) {
    return "_" + Checksum.of(content) + ".json";
  }
}
