package dev.shopwindow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.ReferencedClassObject;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is kept for the sake of released programs does not spread. */
class ReleasedCodeTest {
  /** An internal type in an offered signature can never be renamed or moved. */
  @Test
  void noFurtherOfferedClassExposesAnInternalType() {
    assertThat(
            ProductClasses.ALL.stream()
                .filter(ReleasedCodeTest::isOffered)
                .filter(type -> visibleTypesOf(type).anyMatch(ReleasedCodeTest::isInternal))
                .map(ProductClasses::nameOf)
                .distinct())
        .containsExactlyInAnyOrder(
            "consumer.archive.Archive",
            "consumer.engine.Engine",
            "consumer.job.JobConfig",
            "consumer.publish.Outbox",
            "consumer.source.KafkaRanges",
            "consumer.status.JobStatus",
            "consumer.store.DataFolder",
            "producer.file.values.DateColumn",
            "producer.file.values.NumberColumn");
  }

  /**
   * The compiler says so too, but not within one class, and not where its warning is suppressed.
   */
  @Test
  void onlyDeprecatedCodeUsesWhatIsDeprecated() {
    assertThat(ProductClasses.ALL).anyMatch(type -> isDeprecated(type));
    assertThat(
            ProductClasses.ALL.stream()
                .filter(type -> !isDeprecated(type))
                .flatMap(ReleasedCodeTest::deprecatedUsesIn))
        .isEmpty();
  }

  private static boolean isOffered(JavaClass type) {
    return isVisible(type)
        && !isInternal(type)
        && type.getEnclosingClass().map(ReleasedCodeTest::isOffered).orElse(true);
  }

  private static boolean isVisible(HasModifiers part) {
    return part.getModifiers().contains(JavaModifier.PUBLIC)
        || part.getModifiers().contains(JavaModifier.PROTECTED);
  }

  private static boolean isInternal(JavaClass type) {
    return ProductClasses.isOurs(type) && type.getName().contains(".internal.");
  }

  private static Stream<JavaClass> visibleTypesOf(JavaClass type) {
    return Stream.concat(
        typesInDeclarationOf(type),
        type.getMembers().stream()
            .filter(ReleasedCodeTest::isVisible)
            .flatMap(ReleasedCodeTest::typesInSignatureOf));
  }

  private static Stream<JavaClass> typesInDeclarationOf(JavaClass type) {
    return Stream.<Stream<? extends JavaType>>of(
            type.getSuperclass().stream(),
            type.getInterfaces().stream(),
            type.getTypeParameters().stream())
        .flatMap(types -> types.flatMap(each -> each.getAllInvolvedRawTypes().stream()));
  }

  private static Stream<JavaClass> typesInSignatureOf(JavaMember member) {
    return Stream.concat(
        member.getAllInvolvedRawTypes().stream(),
        member instanceof JavaCodeUnit code ? code.getExceptionTypes().stream() : Stream.empty());
  }

  private static Stream<String> deprecatedUsesIn(JavaClass type) {
    return Stream.concat(
        deprecatedAmong(typesInDeclarationOf(type)).map(used -> type.getName() + " uses " + used),
        type.getMembers().stream()
            .filter(member -> !isDeprecated(member))
            .flatMap(
                member ->
                    deprecatedUsesIn(member).map(used -> member.getFullName() + " uses " + used)));
  }

  private static Stream<String> deprecatedUsesIn(JavaMember member) {
    Stream<String> inSignature = deprecatedAmong(typesInSignatureOf(member));
    if (!(member instanceof JavaCodeUnit code)) {
      return inSignature;
    }
    return Stream.of(
            inSignature,
            deprecatedAmong(
                code.getReferencedClassObjects().stream().map(ReferencedClassObject::getRawType)),
            deprecatedAmong(code.getInstanceofChecks().stream().map(InstanceofCheck::getRawType)),
            code.getAccessesFromSelf().stream()
                .flatMap(access -> access.getTarget().resolveMember().stream())
                .filter(target -> ProductClasses.isOurs(target.getOwner()) && isDeprecated(target))
                .map(JavaMember::getFullName))
        .flatMap(Function.identity());
  }

  private static Stream<String> deprecatedAmong(Stream<JavaClass> types) {
    return types
        .filter(type -> ProductClasses.isOurs(type) && isDeprecated(type))
        .map(JavaClass::getName);
  }

  private static boolean isDeprecated(JavaMember member) {
    return member.isAnnotatedWith(Deprecated.class) || isDeprecated(member.getOwner());
  }

  private static boolean isDeprecated(JavaClass type) {
    return type.isAnnotatedWith(Deprecated.class)
        || type.getEnclosingCodeUnit().filter(code -> isDeprecated(code)).isPresent()
        || type.getEnclosingClass().filter(outer -> isDeprecated(outer)).isPresent();
  }
}
