package vergence.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The content that was uploaded for a path in a study file. */
@Entity
@Table(name = "study_file")
class UploadedFile extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long studyId;
    String path;
    String media;
    long bytes;

    static void add(Study study, String path, String media, long bytes) {
        UploadedFile file = new UploadedFile();
        file.studyId = study.id;
        file.path = path;
        file.media = media;
        file.bytes = bytes;
        file.persist();
    }

    static List<UploadedFile> of(Study study) {
        return list("studyId", study.id);
    }

    static Map<String, String> mediaByPath(long studyId) {
        return UploadedFile.<UploadedFile>list("studyId", studyId).stream()
                .collect(Collectors.toMap(file -> file.path, file -> file.media));
    }
}
