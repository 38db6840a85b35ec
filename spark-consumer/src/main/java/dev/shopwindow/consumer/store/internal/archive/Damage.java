package dev.shopwindow.consumer.store.internal.archive;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of the archive that is not as it was written.
 *
 * @param fault completes a sentence that begins with the file
 * @param entry null for a file that describes the others
 */
public record Damage(Storage file, String fault, @Nullable ArchivedFile entry) {
  static final String MISSING = "is missing";
  static final String CHANGED = "has changed since it was written";
  private static final int MAX_NAMED = 10;

  public String inWords() {
    return Printable.of(file + " " + fault + ".")
        + (entry == null || entry.takings() == null
            ? ""
            : " It held " + ArchivedFile.inWords(List.of(entry)) + ".");
  }

  /** Names the files, and the ways on from the gentlest to the most thorough. */
  public static Failure refusal(List<Damage> all) {
    List<String> lines = new ArrayList<>(List.of("The archive is damaged."));
    all.stream().limit(MAX_NAMED).forEach(each -> lines.add(each.inWords()));
    if (all.size() > MAX_NAMED) {
      lines.add("... and " + Figures.count(all.size() - MAX_NAMED, "more file") + ".");
    }
    Deployment deployment = Deployment.ofThisProcess();
    lines.add(
        "To archive anew what Kafka still has, and keep the totals: "
            + deployment.command("archive", "--rebuild"));
    // Without the manifest, no one knows where the archive ends.
    if (all.stream().noneMatch(each -> each.file.location().endsWith(ArchiveFiles.MANIFEST))) {
      lines.add(
          "To go on without what is lost, or was deleted on purpose: "
              + deployment.command("archive", "--write-off"));
    }
    if (deployment.kind() != Deployment.Kind.STACK) {
      lines.add("(Stop the consumer first, and give the same --data-dir or --archive-dir.)");
    }
    return NeedsReset.because(
        String.join("\n", lines), "You can also restore the files from a backup");
  }
}
