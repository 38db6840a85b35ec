package dev.shopwindow.consumer.store.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** Storage on HDFS or S3. */
public record HadoopStorage(Path path, Configuration settings) implements Storage {
  @Override
  public HadoopStorage resolve(String name) {
    return new HadoopStorage(new Path(path, name), settings);
  }

  @Override
  public boolean exists() {
    return ask(files -> files.exists(path));
  }

  @Override
  public List<String> list() {
    return List.copyOf(sizes().keySet());
  }

  @Override
  public Map<String, Long> sizes() {
    return ifPresent(
            files ->
                Stream.of(files.listStatus(path))
                    .collect(
                        Collectors.toMap(file -> file.getPath().getName(), FileStatus::getLen)))
        .orElse(Map.of());
  }

  @Override
  public InputStream open() {
    return ask(files -> files.open(path));
  }

  @Override
  public Optional<byte[]> read() {
    return ifPresent(
        files -> {
          try (InputStream in = files.open(path)) {
            return in.readAllBytes();
          }
        });
  }

  /** S3 shows an object only when it is whole, and has no rename. HDFS is the other way round. */
  @Override
  public void write(Consumer<Consumer<Object>> values) {
    if (isObjectStore()) {
      StringBuilder lines = new StringBuilder();
      values.accept(value -> lines.append(Json.write(value)).append('\n'));
      create(out -> out.write(lines.toString().getBytes(UTF_8)));
    } else {
      HadoopStorage draft = new HadoopStorage(path.suffix(".tmp"), settings);
      draft.create(
          out ->
              values.accept(
                  value ->
                      Uncheck.run(() -> out.write((Json.write(value) + "\n").getBytes(UTF_8)))));
      draft.moveTo(this);
    }
  }

  @Override
  public void copyFrom(Storage source) {
    create(
        out -> {
          try (InputStream in = source.open()) {
            in.transferTo(out);
          }
        });
  }

  private void create(IOConsumer<FSDataOutputStream> content) {
    change(
        files -> {
          try (FSDataOutputStream out = files.create(path, true)) {
            content.accept(out);
            if (!isObjectStore()) {
              out.hsync();
            }
          }
        });
  }

  @Override
  public void moveTo(Storage target) {
    Path to = ((HadoopStorage) target).path;
    change(
        files -> {
          files.mkdirs(to.getParent());
          if (files instanceof DistributedFileSystem hdfs) {
            hdfs.rename(path, to, Options.Rename.OVERWRITE);
            return;
          }
          // Some servers list an empty folder that they do not have.
          if (!files.exists(path)) {
            return;
          }
          if (files.getFileStatus(path).isDirectory()) {
            // File by file, so that it can be done again. JSON describes the others, and goes last.
            list().stream()
                .sorted(Comparator.comparing(name -> name.endsWith(".json")))
                .forEach(name -> resolve(name).moveTo(target.resolve(name)));
            files.delete(path, true);
            // After a crash between its copy and its delete, S3 has the same file in both places.
          } else if (!(files.exists(to) ? files.delete(path, false) : files.rename(path, to))) {
            throw new IOException("it does not move to " + to);
          }
        });
  }

  @Override
  public void createFolder() {
    change(files -> files.mkdirs(path));
  }

  @Override
  public void delete() {
    change(files -> files.delete(path, false));
  }

  @Override
  public void deleteAllQuietly() {
    try {
      change(files -> files.delete(path, true));
    } catch (Failure triedAgainLater) {
      // Only drafts are deleted so, and those harm nothing.
    }
  }

  /** For a secret. */
  void hideFromOthers() {
    change(files -> files.setPermission(path, new FsPermission("600")));
  }

  public boolean isObjectStore() {
    return "s3a".equals(path.toUri().getScheme());
  }

  @Override
  public String location() {
    return path.toString();
  }

  @Override
  public String toString() {
    return location();
  }

  private void change(IOConsumer<FileSystem> change) {
    var unused =
        ask(
            files -> {
              change.accept(files);
              return true;
            });
  }

  private <T> Optional<T> ifPresent(IOFunction<FileSystem, T> question) {
    return ask(
        files -> {
          try {
            return Optional.of(question.apply(files));
          } catch (FileNotFoundException e) {
            return Optional.empty();
          }
        });
  }

  private <T> T ask(IOFunction<FileSystem, T> question) {
    try {
      return question.apply(path.getFileSystem(settings));
    } catch (Failure | StopSignal.Stopped ofTheCaller) {
      throw ofTheCaller;
    } catch (IOException | RuntimeException e) {
      throw StorageFault.explain(this, e);
    }
  }
}
