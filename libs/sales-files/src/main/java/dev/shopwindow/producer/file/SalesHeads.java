package dev.shopwindow.producer.file;

import dev.shopwindow.common.text.Printable;
import dev.shopwindow.producer.file.columns.Head;
import dev.shopwindow.producer.file.input.Encodings;
import dev.shopwindow.producer.file.input.Input;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.Question;
import dev.shopwindow.producer.file.internal.table.Formats;
import dev.shopwindow.producer.file.rows.Sheet;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Chooses the tables of a file that hold its sales. */
final class SalesHeads {
  private SalesHeads() {}

  /** None is empty. */
  static List<Head> of(Input input, Scratch scratch, Hints hints, Consumer<Question> questions)
      throws IOException {
    List<Sheet> sheets = Formats.sheetsOf(input, scratch);
    if (!sheets.isEmpty()) {
      return ofSheets(input, sheets, hints, questions);
    }
    Charset charset = hints.encoding() != null ? hints.encoding() : Encodings.detect(input);
    Head head = Formats.bestOf(input, charset, hints.separator(), hints.choices(), Head::score);
    return head.isEmpty() ? List.of() : List.of(head);
  }

  private static List<Head> ofSheets(
      Input input, List<Sheet> sheets, Hints hints, Consumer<Question> questions)
      throws IOException {
    boolean all = "*".equals(hints.sheet());
    boolean named = hints.sheet() != null && !all;
    List<Head> heads = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (named ? sheet.title().equalsIgnoreCase(hints.sheet()) : sheet.visible()) {
        heads.add(Head.of(sheet, hints.choices()));
      }
    }
    if (heads.isEmpty()) {
      throw whichSheet(input, sheets, sheets.get(0)).asFailure();
    }
    List<Head> filled = heads.stream().filter(head -> !head.isEmpty()).toList();
    List<Head> withSales = filled.stream().filter(Head::hasSalesColumns).toList();
    List<Head> chosen = withSales.isEmpty() ? filled : withSales;
    if (chosen.size() > 1 && !all) {
      questions.accept(whichSheet(input, sheets, (Sheet) chosen.get(0).source()));
      return chosen.subList(0, 1);
    }
    filled.stream()
        .filter(head -> !chosen.contains(head))
        .forEach(
            head ->
                input.meter().say(head.source().name() + " is left out: it has no sales columns."));
    return chosen;
  }

  private static Question whichSheet(Input input, List<Sheet> sheets, Sheet first) {
    return new Question(
        "%s has the sheets %s.%nGive --sheet NAME for one of them, or --sheet '*' for all."
            .formatted(
                input.name(),
                sheets.stream()
                    .map(sheet -> Printable.quoted(sheet.title()))
                    .collect(Collectors.joining(", "))),
        "--sheet " + Printable.forAShell(first.title()));
  }
}
