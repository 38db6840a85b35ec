package dev.shopwindow.producer.file.internal.layout;

import dev.shopwindow.producer.file.columns.Role;
import dev.shopwindow.producer.file.rows.Cell;
import dev.shopwindow.producer.file.rows.Row;
import dev.shopwindow.producer.file.values.TimeOfDay;
import dev.shopwindow.producer.file.values.WrittenTime;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds when a sale was made. It leaves both a date and a time only where that is a time of day.
 */
record TimeColumns(Draft draft, Row header) {
  void find() {
    draft.guess(Role.TIME);
    if (!holds(Role.TIME, cell -> WrittenTime.hasDateAndTime(cell) && !TimeOfDay.isOne(cell))) {
      draft.guess(Role.DATE);
    } else if (draft.isChosen(Role.DATE) && !draft.isChosen(Role.TIME)) {
      draft.found.remove(Role.TIME);
    } else {
      askIfTheDayOfTheTimeIsIdle();
      draft.found.remove(Role.DATE);
    }
    boolean clockAlone =
        holds(
            Role.TIME,
            cell -> TimeOfDay.isOne(cell) || (TimeOfDay.canRead(cell) && !WrittenTime.isOne(cell)));
    if (clockAlone && !draft.guessByName(Role.DATE)) {
      draft.ask(
          "has times of day, but no column that is known as the date",
          "Give %s.",
          "--map date=COLUMN");
    } else if (!draft.has(Role.TIME)
        && !draft.guessByName(Role.DATE)
        && !draft.guessByName(Role.TIME)) {
      draft.ask(
          "has no column that is known as the time of a sale",
          "Give %s, and %s too if the date stands apart.",
          "--map time=COLUMN",
          "--map date=COLUMN");
    } else if (WrittenTime.isOne(
        header.cell(draft.column(draft.has(Role.DATE) ? Role.DATE : Role.TIME)))) {
      draft.ask("seems to begin with a sale", "Give %s.", "--header-line 0");
    }
    draft.guess(Role.ZONE);
  }

  /** Some programs write a time of day with the date of the export, beside the true date. */
  private void askIfTheDayOfTheTimeIsIdle() {
    int time = draft.column(Role.TIME);
    for (int date : draft.unused(List.of("date"))) {
      if (!draft.isChosen(Role.TIME)
          && WrittenTime.daysIn(draft.columns.sample(time)) == 1
          && WrittenTime.daysIn(draft.columns.sample(date)) > 1) {
        draft.ask(
            "has times that all fall on one day, beside dates that differ",
            "Give %s if that day is right. If not, export the times without a date.",
            draft.columns.option(Role.TIME, time));
      }
    }
  }

  /** Whether half or more of the first values in a role's column are of a kind. */
  private boolean holds(Role role, Predicate<Cell> kind) {
    List<Cell> cells = draft.has(role) ? draft.columns.sample(draft.column(role)) : List.of();
    return !cells.isEmpty()
        && 2 * cells.stream().map(AmbiguousZones::without).filter(kind).count() >= cells.size();
  }
}
