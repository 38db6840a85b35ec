package dev.shopwindow.producer.file;

import static java.util.Objects.requireNonNullElse;

import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.columns.Mapping;
import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.internal.Question;
import dev.shopwindow.producer.file.internal.layout.AmbiguousZones;
import dev.shopwindow.producer.file.internal.layout.Layout;
import dev.shopwindow.producer.file.internal.vocabulary.ZoneNames;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.values.DateColumn;
import dev.shopwindow.producer.file.values.DateOrder;
import dev.shopwindow.producer.file.values.TimeOfDay;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads when the sales of a table were made, from their date, time of day and zone. */
final class SaleTimes {
  private static final int MAX_ZONES = 1_000;
  private static final Pattern POINTED_CLOCK = Pattern.compile("(0\\d|[1-9]\\d?)\\.\\d\\d");
  private static final Pattern NUMBER_AS_CLOCK = Pattern.compile("(\\d\\d?)(?:\\.(\\d\\d?))?");

  private final Layout layout;
  private final Mapping mapping;
  private final ZoneId usersZone;
  private final ZoneId usualZone;
  private final DateColumn dates;
  private final boolean timeApart;
  private final Map<String, Optional<ZoneId>> zones = new HashMap<>();
  private boolean pointedClocks;
  private long rows;
  private long unplacedRows;
  private String unplaced = "";

  SaleTimes(Layout layout, ZoneId usersZone) {
    this.layout = layout;
    this.mapping = layout.mapping();
    this.usersZone = usersZone;
    this.timeApart = mapping.has(Role.DATE) && mapping.has(Role.TIME);
    this.usualZone = zoneOfHeader();
    this.dates = new DateColumn(mapping.nameOf(mapping.day()), usualZone);
  }

  /** A header that says CET in July most likely means summer time, if the user's zone has both. */
  private ZoneId zoneOfHeader() {
    if (mapping.isInUtc()) {
      return ZoneOffset.UTC;
    }
    return zoneNamed(mapping.timeUnit())
        .filter(offset -> !ZoneNames.uses(usersZone, offset))
        .orElse(usersZone);
  }

  /** Takes note of a row, and says whether it has a date at all. */
  boolean survey(Row row) {
    if (!dates.survey(day(row), row.line())) {
      return false;
    }
    rows++;
    String zone = zoneNameOf(row);
    if (!zone.isEmpty() && zoneNamed(zone).isEmpty()) {
      unplacedRows++;
      unplaced = zone;
    }
    if (timeApart && !pointedClocks) {
      pointedClocks = POINTED_CLOCK.matcher(mapping.cell(row, Role.TIME).text()).matches();
    }
    return true;
  }

  void decide(@Nullable DateOrder given, String source, Consumer<Question> questions) {
    DateOrder usual = layout.export() == null ? null : layout.export().dateOrder();
    dates.decide(given, source, usual == null ? questions : unused -> dates.decide(usual, source));
    if (2 * unplacedRows > rows && !usersZoneStandsIn(unplaced)) {
      questions.accept(
          new Question(
              "%s has times in %s, which does not name one zone.%nGive --zone ZONE, such as Asia/Kolkata or Europe/London%s."
                  .formatted(
                      source,
                      Printable.quoted(unplaced),
                      mapping.has(Role.ZONE) ? ", or --map zone= to leave the column out" : ""),
              "--zone ZONE"));
    }
  }

  /** Throws {@link BadRow}. */
  Instant read(Row row, Consumer<String> remark) {
    TimeOfDay beside =
        timeApart ? BadRow.unlessReadable(Role.TIME, clock(row), TimeOfDay::parse) : null;
    ZoneId zone = zoneOf(row, remark);
    return BadRow.unlessReadable(
        mapping.day(), day(row), cell -> dates.read(cell, beside, zone, remark));
  }

  String dayOf(Row row) {
    return dates.dayOf(day(row));
  }

  boolean hasTimesOfDay() {
    return timeApart || dates.hasTimesOfDay();
  }

  List<String> notes() {
    return dates.notes(timeApart);
  }

  private Cell day(Row row) {
    return AmbiguousZones.without(mapping.cell(row, mapping.day()));
  }

  /** Beside 14.05, the number 9.3 is 09:30, and 0.25 is no quarter of a day. */
  private Cell clock(Row row) {
    Cell cell = AmbiguousZones.without(mapping.cell(row, Role.TIME));
    Matcher number = pointedClocks ? NUMBER_AS_CLOCK.matcher(cell.text()) : null;
    return number != null && number.matches()
        ? Cell.ofText(
            number.group(1)
                + ":"
                + (requireNonNullElse(number.group(2), "") + "00").substring(0, 2))
        : cell;
  }

  private ZoneId zoneOf(Row row, Consumer<String> remark) {
    String name = zoneNameOf(row);
    ZoneId zone = name.isEmpty() ? usualZone : zoneNamed(name).orElse(null);
    if (zone != null) {
      return zone;
    }
    if (!usersZoneStandsIn(name)) {
      throw new BadRow(
          "the time is in %s, which does not name one zone; give --zone"
              .formatted(Printable.quoted(name)));
    }
    remark.accept("the zone is not known, so the time is taken to be in --zone");
    return usersZone;
  }

  private boolean usersZoneStandsIn(String name) {
    return !ZoneNames.isAbbreviation(name) && !usersZone.normalized().equals(ZoneOffset.UTC);
  }

  private String zoneNameOf(Row row) {
    String inTime = AmbiguousZones.in(mapping.cell(row, timeApart ? Role.TIME : mapping.day()));
    return inTime.isEmpty() ? mapping.cell(row, Role.ZONE).text() : inTime;
  }

  private Optional<ZoneId> zoneNamed(String name) {
    if (zones.size() > MAX_ZONES) {
      zones.clear();
    }
    return name.isEmpty() || name.length() > 100
        ? Optional.empty()
        : zones.computeIfAbsent(name, unused -> ZoneNames.find(name, usersZone));
  }
}
