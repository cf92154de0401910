package vergence.study;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vergence.platform.Problem;

/** Finds a study's encoded stimuli. */
@ApplicationScoped
public class Stimuli {
    /** Training clips too, in the order of the design: by source, then by condition. */
    public List<Stimulus> of(Study study) {
        Map<String, Integer> places = new HashMap<>();
        study.design().sources().forEach(source -> places.put(source.name(), places.size()));
        return Stimulus.<Stimulus>list(
                        "from Stimulus s join fetch s.leftView join fetch s.rightView where s.studyId = ?1", study.id)
                .stream()
                .sorted(Comparator.comparing((Stimulus stimulus) -> places.getOrDefault(stimulus.source, -1))
                        .thenComparing(stimulus -> stimulus.id))
                .toList();
    }

    public List<Stimulus> forTrials(Study study) {
        return of(study).stream().filter(stimulus -> !stimulus.training).toList();
    }

    public List<Stimulus> forTraining(Study study) {
        return of(study).stream().filter(stimulus -> stimulus.training).toList();
    }

    public Summary summary(Study study) {
        List<Stimulus> stimuli = of(study);
        List<Summary.Load> loads = Summary.loads(study.design(), stimuli);
        return new Summary(
                (int) stimuli.stream().filter(stimulus -> !stimulus.training).count(),
                loads,
                Warnings.of(study.design(), UploadedFile.mediaByPath(study.id), stimuli, loads));
    }

    public Stimulus named(Study study, String name) {
        return Stimulus.<Stimulus>find("studyId = ?1 and name = ?2", study.id, name)
                .firstResultOptional()
                .orElseThrow(() -> Problem.notFound("The study has no encoded stimulus named " + name + "."));
    }
}
