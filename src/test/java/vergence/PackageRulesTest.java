package vergence;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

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
            .optionalLayer("objective")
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
            .mayOnlyAccessLayers("video", "platform")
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
}
