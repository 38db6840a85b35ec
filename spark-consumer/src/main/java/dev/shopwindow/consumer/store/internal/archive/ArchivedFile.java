package dev.shopwindow.consumer.store.internal.archive;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the archive's index says of one of its Parquet files.
 *
 * @param day the name of its folder
 * @param checksum of all its bytes; null if the file was never read whole, as before format 3
 * @param takings null if they are not known
 * @param writtenOff whether the user has accepted that the file is lost
 */
public record ArchivedFile(
    String day,
    String name,
    long bytes,
    @Nullable String checksum,
    @Nullable List<ArchivedSum> takings,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean writtenOff) {

  static ArchivedFile unread(String day, String name) {
    return new ArchivedFile(day, name, 0, null, null, false);
  }

  ArchivedFile with(Checksum content, @Nullable List<ArchivedSum> sums) {
    return new ArchivedFile(day, name, content.bytes(), content.value(), sums, writtenOff);
  }

  ArchivedFile withWrittenOff(boolean lost) {
    return new ArchivedFile(day, name, bytes, checksum, takings, lost);
  }

  public Storage in(Storage archive) {
    return archive.resolve(day).resolve(name);
  }

  /** "2019-03-26". */
  public String date() {
    return day.substring(ArchiveFiles.DAY.length());
  }

  /** Says what is wrong with {@code copy}, or nothing if it has this file's bytes. */
  Optional<String> faultOf(Storage copy) {
    return Checksum.of(copy)
        .map(
            found ->
                found.bytes() != bytes
                    ? faultOfSize(found.bytes())
                    : Optional.of(Damage.CHANGED).filter(fault -> !found.value().equals(checksum)))
        .orElse(Optional.of(Damage.MISSING));
  }

  Optional<String> faultOfSize(long found) {
    return found == bytes
        ? Optional.empty()
        : Optional.of(
            "has %s and not %s".formatted(Figures.count(found, "byte"), Figures.count(bytes)));
  }

  /** The damage to this file, if {@code copy} has other bytes than were archived. */
  public Optional<Damage> damageIn(Storage copy, Storage archive) {
    return faultOf(copy).map(fault -> new Damage(in(archive), fault, this));
  }

  /** The sales of these files, as in "3 sales of 7.00, dated 2019-03-26 to 2019-03-28". */
  public static String inWords(List<ArchivedFile> files) {
    TreeSet<String> dates = new TreeSet<>();
    files.forEach(file -> dates.add(file.date()));
    List<ArchivedSum> known =
        ArchivedSum.total(
            files.stream().flatMap(file -> Stream.ofNullable(file.takings).flatMap(List::stream)));
    String sales;
    if (files.stream().allMatch(file -> file.takings != null)) {
      sales = ArchivedSum.inWords(known);
    } else {
      sales =
          known.isEmpty()
              ? "an unknown number of sales"
              : ArchivedSum.inWords(known) + " and an unknown number more";
    }
    return Printable.of(
        sales + ", dated " + dates.first() + (dates.size() > 1 ? " to " + dates.last() : ""));
  }
}
