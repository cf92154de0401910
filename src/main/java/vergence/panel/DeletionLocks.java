package vergence.panel;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import vergence.platform.Problem;
import vergence.study.StudyDeleting;

/** Purging a study deletes its participants, so it must lock them in the order that their own steps do: first. */
@Singleton
class DeletionLocks {
    private static final String PARTICIPANTS = "select id from participant where study_id = any(?::bigint[])";

    private final PlainSql sql;

    DeletionLocks(PlainSql sql) {
        this.sql = sql;
    }

    void take(@Observes StudyDeleting deleting) {
        long[] studies = deleting.studyIds().stream().mapToLong(Long::longValue).toArray();
        sql.run(PARTICIPANTS + " order by id for update", studies);
        sql.run("select from study where id = any(?::bigint[]) order by id for update", studies);
        // Nobody can join from here on. Someone who joined between the two locks may be waiting for the study's.
        if (sql.first(
                        PARTICIPANTS + " and id not in (" + PARTICIPANTS + " for update skip locked)",
                        row -> true,
                        studies,
                        studies)
                .isPresent()) {
            throw Problem.conflict("Someone joined just as the study was being deleted. Try again.");
        }
    }
}
