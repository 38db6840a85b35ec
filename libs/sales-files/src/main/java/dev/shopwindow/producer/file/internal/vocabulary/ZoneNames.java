package dev.shopwindow.producer.file.internal.vocabulary;

import com.ibm.icu.util.TimeZone;
import dev.shopwindow.common.sale.internal.time.ClockTime;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Time zones as exports name them. */
public final class ZoneNames {
  /** Each stands for several offsets, of which the user's zone must have one. */
  private static final Map<String, List<String>> AMBIGUOUS =
      Map.of(
          "IST", List.of("+05:30", "+01", "+02"),
          "CST", List.of("-06", "+08"),
          "BST", List.of("+01", "+06"),
          "AST", List.of("-04", "+03"),
          "GST", List.of("+04", "-02"));

  /** Those names of Ruby on Rails, which Square uses, that are no city of the tz database. */
  private static final Map<String, String> REGIONS =
      Map.ofEntries(
          Map.entry("Eastern Time", "America/New_York"),
          Map.entry("Central Time", "America/Chicago"),
          Map.entry("Mountain Time", "America/Denver"),
          Map.entry("Pacific Time", "America/Los_Angeles"),
          Map.entry("Atlantic Time", "America/Halifax"),
          Map.entry("Alaska", "America/Anchorage"),
          Map.entry("Arizona", "America/Phoenix"),
          Map.entry("Hawaii", "Pacific/Honolulu"),
          Map.entry("Edinburgh", "Europe/London"),
          Map.entry("Osaka", "Asia/Tokyo"),
          Map.entry("Sapporo", "Asia/Tokyo"));

  private ZoneNames() {}

  /** The abbreviations that stand for several zones. */
  public static Set<String> ambiguous() {
    return AMBIGUOUS.keySet();
  }

  public static boolean isAbbreviation(String text) {
    return AMBIGUOUS.containsKey(text) || ClockTime.offsetOf(text) != null;
  }

  /** The zone of this name, if it is known. {@code usersZone} settles an ambiguous abbreviation. */
  public static Optional<ZoneId> find(String name, ZoneId usersZone) {
    if (AMBIGUOUS.containsKey(name)) {
      return AMBIGUOUS.get(name).stream()
          .<ZoneId>map(ZoneOffset::of)
          .filter(offset -> uses(usersZone, offset))
          .findFirst();
    }
    String bare = name.replaceAll("\\s*\\([^)]*\\)\\s*", "");
    String city = "/" + bare.replace(' ', '_');
    return Optional.<ZoneId>ofNullable(ClockTime.offsetOf(name))
        .or(() -> withId(name))
        .or(() -> withId(REGIONS.get(bare)))
        .or(() -> withId(TimeZone.getIDForWindowsID(name, null)))
        .or(
            () ->
                ZoneId.getAvailableZoneIds().stream()
                    .filter(id -> id.endsWith(city))
                    .sorted()
                    .findFirst()
                    .map(ZoneId::of));
  }

  /** Whether a zone has this offset in winter or in summer. */
  public static boolean uses(ZoneId zone, ZoneId offset) {
    return Stream.of("2025-01-15T00:00:00Z", "2025-07-15T00:00:00Z")
        .anyMatch(day -> zone.getRules().getOffset(Instant.parse(day)).equals(offset));
  }

  private static Optional<ZoneId> withId(@Nullable String id) {
    try {
      return Optional.ofNullable(id).map(ZoneId::of);
    } catch (DateTimeException unknown) {
      return Optional.empty();
    }
  }
}
