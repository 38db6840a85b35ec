package dev.shopwindow.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layout that docs/design.md describes. */
class ArchitectureTest {
  private static final String SPARK_INTERNAL = "dev.shopwindow.consumer.sparkprivate.internal";

  /** All of Spark but what its Javadoc offers. */
  private static final DescribedPredicate<JavaClass> SPARKS_PRIVATE =
      resideInAPackage("org.apache.spark..")
          .and(
              not(
                  resideInAnyPackage(
                      "org.apache.spark",
                      "org.apache.spark.api..",
                      "org.apache.spark.sql",
                      "org.apache.spark.sql.api.java",
                      "org.apache.spark.sql.avro",
                      "org.apache.spark.sql.connector..",
                      "org.apache.spark.sql.expressions",
                      "org.apache.spark.sql.streaming",
                      "org.apache.spark.sql.types")))
          .and(
              not(
                  nameMatching(
                      ".*\\.(RDD|SparkListener\\w*|TaskInfo|AccumulableInfo|\\w+Accumulator|TaskCompletionListener|CaseInsensitiveStringMap|Broadcast|SerializableConfiguration)")))
          .as("are private to Spark");

  private static final Map<String, JavaClasses> MODULES = new TreeMap<>();

  @BeforeAll
  static void importEachModule() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    Checkout.THIS
        .classFolders()
        .forEach(
            (module, folder) -> MODULES.put(module, new ClassFileImporter().importPath(folder)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          libs/common      | false | ''
          libs/sales-files | false | common
          libs/results     | false | common sales-files
          libs/dashboard   | false | common results
          producer         | false | common sales-files
          spark-consumer   | true  | common results dashboard
          examples         | true  | common
          """)
  void aModuleUsesOnlyTheLibrariesBelowIt(String module, boolean hasSpark, String libraries) {
    List<String> forbidden = new ArrayList<>();
    for (String other : MODULES.keySet()) {
      if (!other.equals(module)
          && !List.of(libraries.split(" ")).contains(other.replace("libs/", ""))) {
        forbidden.addAll(packagesOf(other));
      }
    }
    if (!hasSpark) {
      forbidden.addAll(List.of("org.apache.spark..", "org.apache.hadoop..", "scala.."));
    }

    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden.toArray(String[]::new))
        .check(MODULES.get(module));
  }

  @Test
  void noPackageLiesInTwoModules() {
    assertThat(MODULES.keySet().stream().flatMap(module -> packagesOf(module).stream()))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void noTwoTopLevelClassesShareAName() {
    Map<String, List<String>> byName =
        ProductClasses.ALL.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(
                Collectors.groupingBy(
                    JavaClass::getSimpleName,
                    Collectors.mapping(ProductClasses::nameOf, Collectors.toList())));
    byName.values().removeIf(classes -> classes.size() == 1);

    assertThat(byName).isEmpty();
  }

  @Test
  void onePackageUsesSparksPrivateClasses() {
    MODULES
        .values()
        .forEach(
            noClasses()
                    .that()
                    .resideOutsideOfPackage(SPARK_INTERNAL)
                    .should()
                    .dependOnClassesThat(SPARKS_PRIVATE)
                ::check);
  }

  @Test
  void thatPackageListsEachOfThemWithATest() {
    String list =
        Checkout.THIS
            .read(
                "spark-consumer/src/main/java/"
                    + SPARK_INTERNAL.replace('.', '/')
                    + "/package-info.java")
            .replaceAll("\\s*\\n \\*\\s*", " ");
    List<String> listed = new ArrayList<>();
    for (String entry : list.substring(list.indexOf("<li>") + 1).split("<li>", -1)) {
      String[] classesAndTest = entry.split("Test: ", -1);
      assertThat(classesAndTest).as(entry).hasSize(2);
      listed.addAll(namesIn(classesAndTest[0]));
      assertThat(testFiles()).contains(namesIn(classesAndTest[1]).get(0) + ".java");
    }

    assertThat(
            MODULES.get("spark-consumer").stream()
                .flatMap(each -> each.getDirectDependenciesFromSelf().stream())
                .map(Dependency::getTargetClass)
                .filter(SPARKS_PRIVATE)
                .map(type -> type.getName().replaceAll("^.*[.$](?=.)|\\$$", ""))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  private static List<String> namesIn(String javadoc) {
    return Pattern.compile("\\{@code (\\w+)}")
        .matcher(javadoc)
        .results()
        .map(name -> name.group(1))
        .toList();
  }

  private static Stream<String> testFiles() {
    return Stream.of("spark-consumer", "e2e-tests")
        .flatMap(
            module -> Checkout.THIS.filesIn(Path.of(module, "src/test/java"), ".java").stream())
        .map(file -> file.getFileName().toString());
  }

  private static List<String> packagesOf(String module) {
    return MODULES.get(module).stream().map(JavaClass::getPackageName).distinct().toList();
  }
}
