package dev.shopwindow.producer.file.internal;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.text.Printable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers all that the files leave open, so that one more run can settle it. */
public final class Questions {
  private final Map<String, Question> byAnswer = new LinkedHashMap<>();

  /** An option holds for all files, so only the first that needs it asks. */
  public void add(Question question) {
    byAnswer.putIfAbsent(question.answer(), question);
  }

  /**
   * Throws a {@link Failure} if any is open. It ends with a command that has the {@code arguments}
   * of this run and the answers.
   */
  public void throwIfOpen(List<String> arguments, Deployment deployment) {
    if (byAnswer.isEmpty()) {
      return;
    }
    String paragraphs =
        Stream.concat(
                byAnswer.values().stream().map(Question::text),
                byAnswer.values().stream().map(Question::background))
            .filter(text -> !text.isEmpty())
            .distinct()
            .collect(Collectors.joining("\n\n"));
    throw Failure.of(
        """
        %s

        Nothing was sent. This command has the first of the answers above, so check them:
          %s"""
            .formatted(paragraphs, proposal(arguments, deployment)));
  }

  private String proposal(List<String> arguments, Deployment deployment) {
    List<String> words = new ArrayList<>(arguments.stream().map(Printable::forAShell).toList());
    int endOfOptions = words.contains("--") ? words.indexOf("--") : words.size();
    words.addAll(endOfOptions, byAnswer.keySet());
    // `make replay` runs: replay OPTION... -- COPY..., and the user does not know those copies.
    String options = String.join(" ", words.subList(1, endOfOptions + byAnswer.size()));
    String program =
        deployment.kind() == Deployment.Kind.COMPOSE
            ? "docker compose run --rm producer"
            : deployment.launcher();
    return deployment.makeReplay(options).orElse(program + " " + String.join(" ", words));
  }
}
