package vergence.admin;

import java.net.URI;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vergence.panel.Roster;
import vergence.study.DamagedFile;
import vergence.study.Recruiting;
import vergence.study.SourceStatus;
import vergence.study.Study;
import vergence.study.Summary;
import vergence.study.ViewReplacement;

/** Where a study stands. Public for the template engine alone. */
public record Overview(
        Study study,
        List<SourceStatus> sources,
        List<String> obstacles,
        List<Roster.GroupCount> groups,
        Summary summary,
        URI link,
        List<DamagedFile> damaged,
        List<ViewReplacement> replacements) {
    private static final Set<String> THIS_COMPUTER = Set.of("localhost", "127.0.0.1", "[::1]");

    public Overview(
            Study study,
            List<SourceStatus> sources,
            List<String> obstacles,
            List<Roster.GroupCount> groups,
            Summary summary,
            URI link) {
        this(study, sources, obstacles, groups, summary, link, List.of(), List.of());
    }

    public boolean draft() {
        return study.state == Study.State.DRAFT;
    }

    public boolean open() {
        return study.state == Study.State.OPEN;
    }

    /** In the other modes, each participant's link carries their id. */
    public boolean oneLinkForAll() {
        Recruiting.Mode mode = study.design().recruiting().mode();
        return study.pilot || mode == Recruiting.Mode.OPEN || mode == Recruiting.Mode.LAB;
    }

    public boolean someoneActive() {
        return groups.stream().anyMatch(group -> group.active() > 0);
    }

    public @Nullable String linkWarning() {
        if (THIS_COMPUTER.contains(String.valueOf(link.getHost()))) {
            return "This link works on this computer only. For remote participants, serve Vergence over HTTPS and set VERGENCE_PUBLIC_URL.";
        }
        if (!"https".equals(link.getScheme())) {
            return "Clips will not play at this link: browsers offer their video decoder (WebCodecs) only over HTTPS. Serve Vergence over HTTPS and set VERGENCE_PUBLIC_URL.";
        }
        return null;
    }
}
