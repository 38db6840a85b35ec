package dev.shopwindow.common.sale.internal.fields;

import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.text.Printable;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One --filter. A value that is missing or null equals the empty text.
 *
 * @param values in lower case
 */
record RecordFilter(FieldPaths.Path path, boolean excludes, Set<String> values) {
  private static final Pattern SYNTAX =
      Pattern.compile("([^=]+?)\\s*(!?)=(?!=)(.*)", Pattern.DOTALL);

  /** Throws {@link BadValue}. */
  static RecordFilter parse(String text, Function<String, FieldPaths.Path> compile) {
    Matcher parts = SYNTAX.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadValue(text, "is not PATH=A,B or PATH!=A,B, such as status=paid,shipped");
    }
    return new RecordFilter(
        compile.apply(parts.group(1)),
        !parts.group(2).isEmpty(),
        Stream.of(parts.group(3).split(",", -1))
            .map(RecordFilter::fold)
            .collect(Collectors.toSet()));
  }

  /** Says why these values do not pass, or returns null if they do. */
  @Nullable Rejection judge(Scope scope) {
    Value value = scope.get(path.slots().get(0));
    if (value.kind() == Value.Kind.TWICE) {
      return new Rejection(Rejection.Reason.BAD_FIELD, path.text() + " is given twice");
    }
    if (values.contains(value.isNull() ? "" : fold(value.text())) != excludes) {
      return null;
    }
    return new Rejection(
        Rejection.Reason.FILTERED,
        path.text() + " is " + (value.isNull() ? "missing" : Printable.quoted(value.text())));
  }

  private static String fold(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }
}
