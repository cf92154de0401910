package vergence.admin.studies;

import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;
import java.util.List;
import vergence.admin.Overview;
import vergence.panel.Roster;
import vergence.platform.Settings;
import vergence.study.MediaChecks;
import vergence.study.Stimuli;
import vergence.study.Studies;
import vergence.study.Study;

/** Gathers an {@link Overview}, for pages and API alike. */
@RequestScoped
public class Overviews {
    private final Studies studies;
    private final Stimuli stimuli;
    private final Roster roster;
    private final Settings settings;
    private final UriInfo request;
    private final MediaChecks media;

    public Overviews(
            Studies studies, Stimuli stimuli, Roster roster, Settings settings, UriInfo request, MediaChecks media) {
        this.media = media;
        this.studies = studies;
        this.stimuli = stimuli;
        this.roster = roster;
        this.settings = settings;
        this.request = request;
    }

    StudyJson json(Study study) {
        return StudyJson.of(of(study));
    }

    public Overview of(Study study) {
        String base = settings.publicUrl().orElseGet(() -> request.getBaseUri().toString());
        return new Overview(
                study,
                studies.sources(study),
                study.state == Study.State.DRAFT ? studies.obstacles(study) : List.of(),
                roster.groups(study),
                stimuli.summary(study),
                URI.create(base.replaceFirst("/$", "") + "/s/" + study.slug),
                media.damaged(study),
                media.replacements(study));
    }
}
