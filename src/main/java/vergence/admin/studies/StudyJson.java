package vergence.admin.studies;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import vergence.admin.Overview;
import vergence.panel.Roster;
import vergence.study.DamagedFile;
import vergence.study.SourceStatus;
import vergence.study.Study;
import vergence.study.StudyFile;
import vergence.study.Summary;
import vergence.study.ViewReplacement;

/** A study as the API shows it. */
@JsonNaming(SnakeCaseStrategy.class)
public record StudyJson(
        String slug,
        String title,
        String state,
        boolean simulated,
        boolean pilot,
        boolean archived,
        String revision,
        String link,
        Instant createdAt,
        List<SourceJson> sources,
        List<String> obstacles,
        List<Roster.GroupCount> groups,
        Summary summary,
        List<DamagedJson> damagedFiles,
        List<ReplacedJson> replacedViews,

        @JsonRawValue @Schema(type = SchemaType.OBJECT, description = "The study file, with every key filled in")
        String design) {

    @JsonNaming(SnakeCaseStrategy.class)
    record SourceJson(
            String name,
            String state,
            double progress,
            @Nullable String message,
            List<String> missingFiles) {
        static SourceJson of(SourceStatus status) {
            return new SourceJson(
                    status.source().name(),
                    word(status.state()),
                    status.progress(),
                    status.message(),
                    status.missingFiles());
        }
    }

    record DamagedJson(
            String sha256,
            String damage,
            @Nullable String path,
            List<String> stimuli,
            @Nullable String failure) {
        static DamagedJson of(DamagedFile file) {
            return new DamagedJson(file.sha256(), file.damage().word(), file.path(), file.stimuli(), file.failure());
        }
    }

    @JsonNaming(SnakeCaseStrategy.class)
    record ReplacedJson(String stimuli, String oldSha256, String newSha256, Instant replacedAt) {
        static ReplacedJson of(ViewReplacement view) {
            return new ReplacedJson(view.stimuli, view.oldMedia, view.newMedia, view.replacedAt);
        }
    }

    static StudyJson of(Overview overview) {
        Study study = overview.study();
        return new StudyJson(
                study.slug,
                study.design().title(),
                word(study.state),
                study.simulated,
                study.pilot,
                study.archived,
                study.revision(),
                overview.link().toString(),
                study.createdAt,
                overview.sources().stream().map(SourceJson::of).toList(),
                overview.obstacles(),
                overview.groups(),
                overview.summary(),
                overview.damaged().stream().map(DamagedJson::of).toList(),
                overview.replacements().stream().map(ReplacedJson::of).toList(),
                StudyFile.toJson(study.design()));
    }

    private static String word(Enum<?> state) {
        return state.name().toLowerCase(Locale.ROOT);
    }
}
