package vergence.study;

import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;

/**
 * The terms on which a change to a draft may be made. A null one is not checked.
 *
 * @param revision the {@link Study#revision()} that the change was made from
 * @param confirmed the {@link UnconfirmedLoss#confirmation()} of what may go; any other text allows no loss
 */
public record Safeguards(
        @Nullable String revision, @Nullable String confirmed) {
    static final Safeguards NONE = new Safeguards(null, null);

    void requireCurrent(Study study) {
        if (revision != null && !revision.equals(study.revision())) {
            throw Problem.conflict(
                    "The design was changed elsewhere after you loaded it, and saving would undo that. Reload it first.");
        }
    }

    void requireConfirmed(Losses losses) {
        if (confirmed != null && !losses.names().isEmpty() && !confirmed.equals(losses.fingerprint())) {
            throw new UnconfirmedLoss(losses);
        }
    }
}
