package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.text.Printable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a database and its tables. */
public final class JdbcOptions {
  private static final Pattern PASSWORD = Pattern.compile("(?i)[?&;]password\\d*=|//[^/?]*@");

  @Option(
      names = "--jdbc-url",
      paramLabel = "URL",
      description =
          "The database, as jdbc:postgresql://HOST/NAME, jdbc:mariadb:... or jdbc:mysql:...")
  private @Nullable String url;

  @Option(names = "--jdbc-user", paramLabel = "NAME", description = "The database's user.")
  private @Nullable String user;

  @Option(
      names = "--jdbc-password-file",
      paramLabel = "FILE",
      description = "A file with that user's password, such as a Docker secret.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--table-prefix",
      paramLabel = "TEXT",
      description = "What the tables' names begin with. Default: ${DEFAULT-VALUE}")
  private String prefix = "shopwindow_";

  /** Nothing without a URL. No message quotes that, since a password may be in it. */
  public Optional<Database> database() {
    if (url == null) {
      return Optional.empty();
    }
    if (PASSWORD.matcher(url).find()) {
      throw Failure.usage(
          "--jdbc-url holds a login, which other users of this machine can read. Give --jdbc-user and --jdbc-password-file.");
    }
    // It is pasted into statements, as no name can be bound.
    if (!prefix.matches("([a-z_][a-z0-9_]{0,39})?")) {
      throw Failure.usage(
          "--table-prefix %s is not up to 40 small letters, digits and '_', with no digit first."
              .formatted(Printable.quoted(prefix)));
    }
    Map<String, String> login = new HashMap<>();
    if (user != null) {
      login.put("user", user);
    }
    if (passwordFile != null) {
      login.put("password", passwordIn(passwordFile));
    }
    return Optional.of(new Database(url.strip(), login, prefix));
  }

  private static String passwordIn(Path file) {
    try {
      return Files.readString(file).replaceFirst("^\uFEFF", "").replaceFirst("\\r?\\n\\z", "");
    } catch (IOException e) {
      throw Failure.usage(
          "Cannot read --jdbc-password-file (%s). Give a file with the password alone, in UTF-8."
              .formatted(Causes.describe(e)));
    }
  }
}
