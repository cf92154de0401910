package vergence.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import java.io.UncheckedIOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import vergence.video.Findings;

/** The measuring and drawing of one clip under one alignment. A change gets a new row, which stops the old job. */
@Entity
class Inspection extends PanacheEntityBase {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Id
    UUID id;

    long studyId;

    /** Stands for all that the findings depend on. */
    String clip;

    /** Stands for what else the anaglyphs depend on. */
    String alignment;

    boolean done;

    @Nullable
    String findings;

    /** Why it failed, if it did. */
    @Nullable
    String message;

    @Basic(fetch = FetchType.LAZY)
    byte @Nullable [] beforePng;

    @Basic(fetch = FetchType.LAZY)
    byte @Nullable [] afterPng;

    @Nullable
    Findings readFindings() {
        try {
            return findings == null ? null : JSON.readValue(findings, Findings.class);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String toJson(@Nullable Object value) {
        try {
            return JSON.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
