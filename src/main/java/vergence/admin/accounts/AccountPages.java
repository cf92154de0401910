package vergence.admin.accounts;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vergence.platform.Accounts;
import vergence.platform.ActivityLog;
import vergence.platform.ApiTokens;
import vergence.study.Members;
import vergence.study.Studies;
import vergence.study.Study;

/** The pages about who may do what, and who did. */
@Path("/admin")
@Produces(MediaType.TEXT_HTML)
@Blocking
class AccountPages {
    @CheckedTemplate(basePath = "admin")
    static class Templates {
        private Templates() {}

        /** The accounts are empty for all but an administrator. */
        static native TemplateInstance account(
                String me,
                List<ApiTokens.Listed> tokens,
                List<Accounts.Listed> accounts,
                List<ActivityLog.Entry> entries);

        static native TemplateInstance access(
                Study study,
                @Nullable Study original,
                boolean mayShare,
                List<Members.Member> members,
                Set<String> cloners,
                List<ActivityLog.Entry> entries);
    }

    private final ApiTokens tokens;
    private final Accounts accounts;
    private final ActivityLog activity;
    private final Studies studies;
    private final Members members;
    private final SecurityIdentity identity;

    AccountPages(
            ApiTokens tokens,
            Accounts accounts,
            ActivityLog activity,
            Studies studies,
            Members members,
            SecurityIdentity identity) {
        this.tokens = tokens;
        this.accounts = accounts;
        this.activity = activity;
        this.studies = studies;
        this.members = members;
        this.identity = identity;
    }

    @GET
    @Path("account")
    public TemplateInstance account() {
        String me = identity.getPrincipal().getName();
        boolean admin = identity.hasRole(Accounts.ADMIN_ROLE);
        return Templates.account(
                me,
                tokens.of(me),
                admin ? accounts.all() : List.of(),
                activity.ofAccount(admin ? null : me, Long.MAX_VALUE));
    }

    @GET
    @Path("studies/{slug}/access")
    public TemplateInstance access(String slug) {
        boolean owner = members.require(slug, identity.getPrincipal().getName()).owner();
        Study study = studies.get(slug);
        return Templates.access(
                study,
                studies.originalOf(study).orElse(null),
                owner && !study.pilot,
                members.of(slug),
                activity.clonersOf(slug),
                activity.ofStudy(slug, Long.MAX_VALUE));
    }
}
