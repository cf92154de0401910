package vergence.admin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.study.Clip;
import vergence.study.InspectionReport;
import vergence.study.Study;
import vergence.video.Alignment;
import vergence.video.Findings;

/**
 * One clip, as the API and the alignment page show it. The disparity and the warnings are those under its alignment.
 *
 * @param condition null for a source's own clip
 * @param before with {@code after}, the address of an anaglyph
 */
@JsonNaming(SnakeCaseStrategy.class)
public record AlignmentJson(
        String source,
        @Nullable String condition,
        InspectionReport.State state,
        @Nullable String message,
        boolean swapEyes,
        @Nullable Alignment alignment,
        @Nullable Alignment proposal,
        boolean beyondShift,
        Findings.@Nullable Disparity disparity,
        List<String> warnings,
        @Nullable Findings found,
        @Nullable String before,
        @Nullable String after) {

    static AlignmentJson of(Study study, InspectionReport report) {
        Clip clip = report.ref().clip();
        Findings found = report.findings();
        boolean drawn = report.state() == InspectionReport.State.READY;
        String anaglyphs = "/api/studies/" + study.slug + "/alignment/" + report.id();
        return new AlignmentJson(
                report.ref().source(),
                report.ref().condition(),
                report.state(),
                report.message(),
                clip.swapEyes(),
                clip.alignment(),
                found == null ? null : found.proposal(),
                found != null && found.beyondShift(),
                report.disparity(),
                report.warnings(),
                found,
                drawn ? anaglyphs + "/before.png" : null,
                drawn ? anaglyphs + "/after.png" : null);
    }

    /** What the form starts from. */
    public Alignment shown() {
        return alignment != null ? alignment : proposal != null ? proposal : Alignment.NONE;
    }

    public boolean differsFromProposal() {
        return proposal != null && !proposal.equals(alignment == null ? Alignment.NONE : alignment);
    }
}
