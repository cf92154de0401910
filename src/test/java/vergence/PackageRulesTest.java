package vergence;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import java.nio.file.Path;
import java.util.Map;

@AnalyzeClasses(packages = "vergence", importOptions = ImportOption.DoNotIncludeTests.class)
class PackageRulesTest {
    @ArchTest
    static final ArchRule packagesUseOnlyThoseBelowThem = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture()
            .layer("analysis")
            .definedBy("vergence.analysis..")
            .layer("video")
            .definedBy("vergence.video..")
            .layer("objective")
            .definedBy("vergence.objective..")
            .layer("dataset")
            .definedBy("vergence.dataset..")
            .layer("platform")
            .definedBy("vergence.platform..")
            .layer("study")
            .definedBy("vergence.study..")
            .layer("panel")
            .definedBy("vergence.panel..")
            .layer("report")
            .definedBy("vergence.report..")
            .layer("entry")
            .definedBy("vergence.admin..", "vergence.cli..")
            .whereLayer("analysis")
            .mayNotAccessAnyLayer()
            .whereLayer("video")
            .mayNotAccessAnyLayer()
            .whereLayer("platform")
            .mayNotAccessAnyLayer()
            .whereLayer("objective")
            .mayOnlyAccessLayers("video", "analysis")
            .whereLayer("dataset")
            .mayOnlyAccessLayers("analysis")
            .whereLayer("study")
            .mayOnlyAccessLayers("analysis", "video", "platform")
            .whereLayer("panel")
            .mayOnlyAccessLayers("study", "platform")
            .whereLayer("entry")
            .mayNotBeAccessedByAnyLayer();

    @ArchTest
    static final ArchRule enginesArePlainJava = noClasses()
            .that()
            .resideInAnyPackage("vergence.analysis..", "vergence.video..", "vergence.objective..", "vergence.dataset..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("io.quarkus..", "jakarta..", "org.hibernate..", "java.sql..");

    @ArchTest
    static final ArchRule panelReachesTheDatabaseThroughPanacheOrPlainSql = noFields()
            .that()
            .areDeclaredInClassesThat(resideInAPackage("vergence.panel..").and(not(simpleName("PlainSql"))))
            .should()
            .haveRawType(nameMatching(".*\\.(EntityManager|DataSource|Connection)"));

    /** A package and each of its rooms count apart, so a room and its parent may not use each other either. */
    @ArchTest
    static final ArchRule thereIsNoCircle =
            slices().matching("vergence.(**)").should().beFreeOfCycles();

    @ArchTest
    static void aRoomIsUsedOnlyWithinItsPackage(JavaClasses product) {
        assertThat(product.stream()
                        .flatMap(user -> user.getDirectDependenciesFromSelf().stream())
                        .filter(use -> ProductPackages.isInternal(use.getTargetClass())
                                && !ProductPackages.topLevel(use.getTargetClass())
                                        .equals(ProductPackages.topLevel(use.getOriginClass())))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @ArchTest
    static void aRoomSaysThatItIsInternal(JavaClasses product) {
        assertThat(product.stream().filter(ProductPackages::isInternal))
                .isNotEmpty()
                .allSatisfy(member -> assertThat(Path.of(
                                "src/main/java", member.getPackageName().replace('.', '/'), "package-info.java"))
                        .content()
                        .contains("Internal to {@code " + ProductPackages.topLevel(member) + "}."));
    }

    @ArchTest
    static void nothingPublicShowsAnInternalType(JavaClasses product) {
        assertThat(PublicApi.members(product)
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(ProductPackages::isInternal))
                        .map(JavaMember::getFullName))
                .isEmpty();
    }

    @ArchTest
    static void noTwoClassesShareAName(JavaClasses product) {
        Map<String, Long> uses = product.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(groupingBy(JavaClass::getSimpleName, counting()));
        // Both classes of these two names are public in a release, so neither can be renamed.
        assertThat(uses.keySet().stream().filter(name -> uses.get(name) > 1))
                .containsExactlyInAnyOrder("package-info", "Findings", "Layout");
    }
}
