package dev.shopwindow.consumer.store.internal.storage;

import dev.shopwindow.common.command.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A file or folder of the stored state, on whatever keeps it. Its {@code toString} names it for
 * people, and what cannot be done throws a {@link Failure} that says why.
 */
public interface Storage {
  Storage resolve(String name);

  boolean exists();

  /** The names in this folder, or none if it does not exist. */
  List<String> list();

  /** The bytes of each file in this folder, by its name. */
  Map<String, Long> sizes();

  /** The content of this file, or nothing if it does not exist. */
  Optional<byte[]> read();

  /** Replaces this file with a line of JSON for each value. A crash leaves all of it or none. */
  void write(Consumer<Consumer<Object>> values);

  /** Replaces this file with another's bytes. A crash may leave a part of them. */
  void copyFrom(Storage source);

  InputStream open() throws IOException;

  /** To a place on the same storage. On S3 a crash may leave a file in both. */
  void moveTo(Storage target);

  void createFolder();

  /** This folder and all in it, as far as that can be done. */
  void deleteAllQuietly();

  /** Does nothing if this file does not exist. */
  void delete();

  /** This place as Spark is to be given it. */
  String location();
}
