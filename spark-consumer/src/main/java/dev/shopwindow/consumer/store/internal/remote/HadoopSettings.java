package dev.shopwindow.consumer.store.internal.remote;

import com.google.common.collect.Maps;
import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.DataFolderOption;
import dev.shopwindow.consumer.store.internal.storage.LocalStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Hadoop's properties for HDFS and S3, and the storage that a location names. */
public final class HadoopSettings {
  public static final HadoopSettings NONE = new HadoopSettings(Map.of());

  /** Hadoop would try for many minutes before it says that a store is away. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "fs.s3a.attempts.maximum", "2",
          "fs.s3a.retry.limit", "2",
          "fs.s3a.connection.establish.timeout", "5s",
          "ipc.client.connect.max.retries", "3",
          "ipc.client.connect.max.retries.on.timeouts", "1",
          // Plain reads, and uploads that need no room on the local disk.
          "fs.s3a.input.stream.type", "classic",
          "fs.s3a.fast.upload.buffer", "array",
          "fs.s3a.multipart.size", "8M",
          "fs.s3a.fast.upload.active.blocks", "2");

  private final Map<String, String> given;

  public HadoopSettings(Map<String, String> given) {
    this.given = Map.copyOf(given);
  }

  /** The file comes before the variables. Hadoop reads those with the keys itself. */
  public static HadoopSettings of(
      java.nio.file.@Nullable Path file, Map<String, String> environment) {
    Map<String, String> given = new HashMap<>();
    firstOf(environment, "AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL")
        .ifPresent(url -> given.put("fs.s3a.endpoint", url));
    firstOf(environment, "AWS_REGION", "AWS_DEFAULT_REGION")
        .ifPresent(region -> given.put("fs.s3a.endpoint.region", region));
    if (file != null) {
      given.putAll(propertiesIn(file));
    }
    // A server of one's own seldom has a host name for each bucket, or a region.
    if (!given.getOrDefault("fs.s3a.endpoint", "amazonaws.com").contains("amazonaws.com")) {
      given.putIfAbsent("fs.s3a.path.style.access", "true");
      given.putIfAbsent("fs.s3a.endpoint.region", "us-east-1");
    }
    return new HadoopSettings(given);
  }

  private static Optional<String> firstOf(Map<String, String> environment, String... names) {
    return Stream.of(names)
        .map(name -> environment.getOrDefault(name, ""))
        .filter(value -> !value.isBlank())
        .findFirst();
  }

  private static Map<String, String> propertiesIn(java.nio.file.Path file) {
    try {
      String text = Files.readString(file).replace("\uFEFF", "");
      if (text.stripLeading().startsWith("<")) {
        throw Failure.usage(
            "--hadoop-config is XML. Write its properties as lines such as fs.s3a.endpoint=https://s3.example.com.");
      }
      Properties properties = new Properties();
      properties.load(new StringReader(text));
      return Maps.transformValues(Maps.fromProperties(properties), String::strip);
    } catch (IOException | IllegalArgumentException e) {
      throw Failure.usage(
          "Cannot read --hadoop-config (%s). Give a file of lines such as fs.s3a.endpoint=https://s3.example.com."
              .formatted(Causes.describe(e)));
    }
  }

  public Map<String, String> all() {
    Map<String, String> all = new HashMap<>(DEFAULTS);
    all.putAll(given);
    return all;
  }

  /** Only the driver talks to S3, so its keys need not travel to a cluster's executors. */
  public Map<String, String> forTasks() {
    return Maps.filterKeys(all(), name -> !name.startsWith("fs.s3a."));
  }

  /** {@code option} is for the messages, none of which quotes a URL with keys in it. */
  public Storage storageAt(String location, String option) {
    Matcher url = DataFolderOption.URL.matcher(location);
    if (!url.matches()) {
      if (location.matches("(?is)(s3a?|hdfs):.*")) {
        throw Failure.usage(
            option + " lacks a slash. Write hdfs://HOST:PORT/FOLDER or s3a://BUCKET/FOLDER.");
      }
      return new LocalStorage(java.nio.file.Path.of(location));
    }
    String scheme = url.group(1).toLowerCase(Locale.ROOT);
    if (location.matches("(?s)[^/]*//[^/]*:.*@.*")) {
      throw Failure.usage(
          option + " holds a key, which others could read. Put it into --hadoop-config.");
    }
    return switch (scheme) {
      case "file", LocalStorage.SCHEME -> new LocalStorage(java.nio.file.Path.of(url.group(3)));
      case "hdfs" -> remote(scheme, url, option);
      case "s3", "s3a" -> remote("s3a", url, option);
      default ->
          throw Failure.usage(
              "%s is a folder, hdfs://HOST:PORT/FOLDER or, for the archive, s3a://BUCKET/FOLDER. There is no %s:// here."
                  .formatted(option, scheme));
    };
  }

  private Storage remote(String scheme, Matcher url, String option) {
    Configuration settings = new Configuration();
    all().forEach(settings::set);
    try {
      return new HadoopStorage(
          new Path(scheme + "://" + url.group(2) + (url.group(3).isEmpty() ? "/" : url.group(3))),
          settings);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(
          option + " is not a URL such as hdfs://namenode:8020/shopwindow or s3a://bucket/sales.");
    }
  }
}
