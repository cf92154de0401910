package vergence.report.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.objective.ModelFile;
import vergence.platform.Problem;

/** Each researcher's content-aware models. To anyone else, a model does not exist. */
@ApplicationScoped
public class SavedModels {
    /**
     * A saved model, as lists show it.
     *
     * @param formulas the model in words
     */
    public record Listed(
            long id,
            String name,
            @JsonProperty("trained_on") String trainedOn,
            boolean simulated,
            int sources,
            List<String> formulas,
            @JsonProperty("created_at") Instant createdAt) {}

    @Transactional
    public Listed save(String owner, @Nullable String name, ModelFile file) {
        SavedModel model = new SavedModel();
        model.owner = owner;
        model.name = EngineRefusals.name(name, "The model");
        model.content = file.json();
        model.createdAt = Instant.now();
        model.persist();
        return listed(model);
    }

    /** From the file that the command wrote, or that was downloaded. */
    @Transactional
    public Listed upload(String owner, @Nullable String name, byte[] content) {
        return save(owner, name, EngineRefusals.asProblems(() -> ModelFile.read("The file", content)));
    }

    public List<Listed> of(String owner) {
        return SavedModel.<SavedModel>list("owner = ?1 order by id desc", owner).stream()
                .map(SavedModels::listed)
                .toList();
    }

    public String file(String owner, long id) {
        return owned(owner, id).content;
    }

    @Transactional
    public void delete(String owner, long id) {
        owned(owner, id).delete();
    }

    static SavedModel owned(String owner, long id) {
        return SavedModel.<SavedModel>find("id = ?1 and owner = ?2", id, owner)
                .firstResultOptional()
                .orElseThrow(() -> Problem.notFound("There is no such model."));
    }

    static ModelFile read(SavedModel model) {
        return ModelFile.read(model.name, model.content.getBytes(UTF_8));
    }

    private static Listed listed(SavedModel model) {
        ModelFile file = read(model);
        return new Listed(
                model.id,
                model.name,
                file.trainedOn(),
                file.simulated(),
                file.model().sources().size(),
                ContentModelBlocks.formulas(file.model()),
                model.createdAt);
    }
}
