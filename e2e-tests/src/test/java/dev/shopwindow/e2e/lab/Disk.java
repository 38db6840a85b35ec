package dev.shopwindow.e2e.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;

/** An ext4 file system in an image file, which can be filled or lose its power. It needs root. */
final class Disk implements AutoCloseable {
  /**
   * The options keep ext4 from writing what nobody has synced. The shell unmounts when its input
   * closes, which it also does if the tests are killed.
   */
  private static final String MOUNT =
      """
      mount -o loop,noauto_da_alloc,commit=600 "$1" "$2" || exit
      echo; read -r _; umount -l "$2"
      """;

  private final Path image;
  private final Path folder;
  private Process mount;

  private Disk(Path folder) {
    this.image = folder.resolveSibling("disk.img");
    this.folder = folder;
  }

  /** Mounts a new disk on an empty folder, if this machine allows that. */
  static Optional<Disk> mountOn(Path folder) throws IOException {
    Disk disk = new Disk(folder);
    String format = "PATH=$PATH:/usr/sbin; truncate -s 2G \"$1\" && mkfs.ext4 -q -m 0 \"$1\"";
    return disk.succeeds(format) && disk.mount() ? Optional.of(disk) : Optional.empty();
  }

  /**
   * The image has only what has reached the disk, so its copy is what a power cut leaves. No
   * process may be writing.
   */
  void cutThePower() throws IOException {
    assertThat(succeeds("cp --sparse=always \"$1\" \"$1.copy\"")).as("copying the disk").isTrue();
    close();
    Files.move(Path.of(image + ".copy"), image, REPLACE_EXISTING);
    assertThat(mount()).as("mounting the disk again").isTrue();
  }

  void sync() throws IOException {
    assertThat(succeeds("sync --file-system \"$2\"")).as("syncing the disk").isTrue();
  }

  /** Empty if it is full already. */
  Optional<Fault.Healing> fill() throws IOException {
    Path filler = folder.resolve("filler");
    if (Files.exists(filler)) {
      return Optional.empty();
    }
    // On ext4 a request for too much fails only after it has taken all that there is.
    assertThat(succeeds("fallocate -l 4G \"$2/filler\"")).as("room for 4 GB").isFalse();
    assertThat(Files.size(filler)).isPositive();
    return Optional.of(
        () -> {
          Files.deleteIfExists(filler);
          // Or else a power cut would bring it back.
          Utils.flushDir(folder);
        });
  }

  private boolean mount() throws IOException {
    mount = shell(MOUNT);
    return "".equals(mount.inputReader(UTF_8).readLine());
  }

  private boolean succeeds(String script) throws IOException {
    return shell(script).onExit().join().exitValue() == 0;
  }

  private Process shell(String script) throws IOException {
    return new ProcessBuilder("sh", "-c", script, "sh", image.toString(), folder.toString())
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  @Override
  public void close() throws IOException {
    mount.getOutputStream().close();
    mount.onExit().join();
  }
}
