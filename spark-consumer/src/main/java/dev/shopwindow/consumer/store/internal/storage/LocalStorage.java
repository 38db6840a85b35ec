package dev.shopwindow.consumer.store.internal.storage;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Folder;
import dev.shopwindow.common.result.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IORunnable;

/** Storage on a local or mounted disk. */
public record LocalStorage(Path path) implements Storage {
  /** By this scheme Spark finds the file system that syncs what it writes to a local disk. */
  public static final String SCHEME = "durable";

  @Override
  public Storage resolve(String name) {
    return new LocalStorage(path.resolve(name));
  }

  @Override
  public boolean exists() {
    return Files.exists(path);
  }

  @Override
  public List<String> list() {
    return List.of(Objects.requireNonNullElse(path.toFile().list(), new String[0]));
  }

  @Override
  public Map<String, Long> sizes() {
    Map<String, Long> sizes = new HashMap<>();
    list().forEach(name -> sizes.put(name, path.resolve(name).toFile().length()));
    return sizes;
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(path);
  }

  @Override
  public Optional<byte[]> read() {
    try {
      return Optional.of(Files.readAllBytes(path));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw Failure.of(
          "Cannot read " + path + " (" + Causes.describe(e) + "). Make it readable.", e);
    }
  }

  @Override
  public void write(Consumer<Consumer<Object>> values) {
    Path draft = path.resolveSibling(path.getFileName() + ".tmp");
    change(
        () -> {
          new LocalStorage(folder()).createFolder();
          try (Writer file = Files.newBufferedWriter(draft)) {
            values.accept(value -> change(() -> file.write(Json.write(value) + "\n")));
          }
          DurableFiles.move(draft, path);
        });
  }

  @Override
  public void moveTo(Storage target) {
    LocalStorage to = (LocalStorage) target;
    new LocalStorage(to.folder()).createFolder();
    change(() -> DurableFiles.move(path, to.path));
  }

  @Override
  public void copyFrom(Storage source) {
    change(
        () -> {
          try (InputStream in = source.open()) {
            Files.copy(in, path, StandardCopyOption.REPLACE_EXISTING);
          }
          DurableFiles.sync(path);
          DurableFiles.sync(folder());
        });
  }

  @Override
  public void createFolder() {
    // Before 17.0.14, Java would take a link to a folder for a file that is in the way.
    if (!Files.isDirectory(path)) {
      change(
          () ->
              DurableFiles.sync(
                  requireNonNull(Files.createDirectories(path).toAbsolutePath().getParent())));
    }
  }

  @Override
  public void deleteAllQuietly() {
    FileUtils.deleteQuietly(path.toFile());
  }

  @Override
  public void delete() {
    change(() -> Files.deleteIfExists(path));
  }

  @Override
  public String location() {
    return SCHEME + "://" + path.toAbsolutePath().normalize();
  }

  @Override
  public String toString() {
    return path.toString();
  }

  private void change(IORunnable change) {
    try {
      change.run();
    } catch (IOException e) {
      throw Folder.cannotWrite(folder(), e);
    }
  }

  private Path folder() {
    return Objects.requireNonNullElse(path.getParent(), Path.of("."));
  }
}
