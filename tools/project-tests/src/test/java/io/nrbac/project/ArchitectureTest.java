package io.nrbac.project;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.nrbac.Manual;
import io.nrbac.Operator;
import io.nrbac.Session;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final DescribedPredicate<JavaClass> STORES =
      resideInAnyPackage("io.nrbac.jdbc..", "io.nrbac.ldap..");
  private static final DescribedPredicate<JavaClass> ADAPTERS =
      resideInAnyPackage(
          "io.nrbac.servlet..",
          "io.nrbac.shiro..",
          "io.nrbac.jakarta..",
          "io.nrbac.spring..",
          "io.nrbac.console..");
  private static final DescribedPredicate<JavaClass> SAMPLE =
      resideInAPackage("io.nrbac.verynews..");
  private static final DescribedPredicate<JavaClass> OUTSIDE_THE_CORE =
      STORES.or(ADAPTERS).or(SAMPLE).or(resideInAPackage("io.nrbac.cli.."));

  private static JavaClasses all;

  @BeforeAll
  static void read() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    all =
        new ClassFileImporter()
            .importPaths(
                Modules.built().stream().map(module -> module.resolve("target/classes")).toList());
    assertThat(all.stream().map(JavaClass::getPackageName))
        .contains(
            "io.nrbac", "io.nrbac.ldap", "io.nrbac.spring", "io.nrbac.cli", "io.nrbac.verynews");
  }

  @Test
  void packages_haveNoCycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(all);
  }

  @Test
  void core_usesNoFramework_andNoSql() {
    noClasses()
        .that(not(OUTSIDE_THE_CORE))
        .should()
        .dependOnClassesThat(
            not(resideInAnyPackage(
                    "",
                    "java..",
                    "io.nrbac..",
                    "org.jspecify..",
                    "com.github.benmanes.caffeine..",
                    "org.snakeyaml..",
                    "org.apache.commons.csv.."))
                .or(resideInAPackage("java.sql.."))
                .or(OUTSIDE_THE_CORE))
        .check(all);
  }

  @Test
  void corePackages_useOnlyThoseAboveThemInTheManual() {
    String table = Manual.read("architecture.md").split("## Inside the core", -1)[1];
    List<String> order =
        Pattern.compile("(?m)^\\| (`.*?) \\|")
            .matcher(table)
            .results()
            .flatMap(row -> Stream.of(row.group(1).replace("`", "").split(", ", -1)))
            .map(name -> "io.nrbac.internal." + name)
            .toList();
    assertThat(
            all.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith("io.nrbac.internal"))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(order);
    for (int i = 0; i < order.size() - 1; i++) {
      noClasses()
          .that(resideInAPackage(order.get(i)))
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(order.subList(i + 1, order.size()).toArray(String[]::new)))
          .check(all);
    }
  }

  @Test
  void rulesOfTheModel_areOutOfReachOutsideTheCore() {
    noClasses()
        .that(OUTSIDE_THE_CORE)
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.nrbac.internal..")
                .and(
                    not(
                        resideInAnyPackage(
                            "io.nrbac.internal.message",
                            "io.nrbac.internal.text",
                            "io.nrbac.internal.guard"))))
        .orShould()
        .implement(Session.class)
        .orShould()
        .callConstructor(RefusedException.class, Refusal.class, String.class)
        .check(all);
  }

  @Test
  void stores_knowNoDecisionAndNoChange() {
    noClasses()
        .that(STORES)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                "io.nrbac", "io.nrbac.change", "io.nrbac.review", "io.nrbac.internal.guard"))
        .check(all);
  }

  @Test
  void adapters_seeNoFact_andHaveNoMoreAuthorityThanTheirUser() {
    noClasses()
        .that(ADAPTERS)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Fact.class, Delta.class, Operator.class)
        .check(all);
  }

  @Test
  void sample_usesThePublicApiOnly() {
    noClasses()
        .that(SAMPLE)
        .should()
        .dependOnClassesThat(resideInAPackage("io.nrbac..internal.."))
        .check(all);
  }
}
