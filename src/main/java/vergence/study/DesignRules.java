package vergence.study;

import static vergence.study.keys.KeyRules.MAX_NAME_LENGTH;
import static vergence.study.keys.KeyRules.each;
import static vergence.study.keys.KeyRules.members;
import static vergence.study.keys.KeyRules.named;
import static vergence.study.keys.KeyRules.oneOf;
import static vergence.study.keys.KeyRules.range;
import static vergence.study.keys.KeyRules.require;
import static vergence.study.keys.KeyRules.tags;
import static vergence.study.keys.KeyRules.text;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Method;
import vergence.analysis.Screen;
import vergence.study.keys.DesignFault;
import vergence.study.keys.DesignKeys;
import vergence.study.keys.KeyRules;
import vergence.video.Encoding;

/** What every design obeys, even a draft. The first rule broken is thrown as a {@link DesignFault}. */
final class DesignRules {
    private static final int LABELS = 5;
    private static final int MAX_TITLE_LENGTH = 200;
    private static final int MAX_SIDE = 4096;

    /** A hundred times a large study's. Each is planned at every change to a draft, and counted at every join. */
    private static final int MAX_STIMULI = 20_000;

    private DesignRules() {}

    static void check(Design design) {
        require(design.format() == StudyFile.FORMAT, "format", "this version reads format " + StudyFile.FORMAT + ".");
        text("title", design.title(), MAX_TITLE_LENGTH);
        DesignKeys.checkRanges("", design);
        long stimuli = design.sources().stream()
                .mapToLong(source -> (source.training() ? design.training() : design.conditions()).size())
                .sum();
        KeyRules.atMost("sources", stimuli, MAX_STIMULI, "stimuli with these conditions");
        range("size.width", design.size().width(), 16, MAX_SIDE);
        range("size.height", design.size().height(), 16, MAX_SIDE);
        require(!design.consent().isBlank(), "consent", "participants need something to agree to.");

        Set<String> scales = named("scales", design.scales(), Scale::name, DesignRules::scale);
        require(!scales.isEmpty(), "scales", "a study needs at least one scale.");
        named("groups", design.groups(), Group::name, (key, group) -> members(key + ".scales", group.scales(), scales));
        for (Scale scale : design.scales()) {
            boolean asked =
                    design.groups().stream().anyMatch(group -> group.scales().contains(scale.name()));
            require(asked, "groups", "no group rates the scale " + scale.name() + ".");
        }
        each("regressions", design.regressions(), (key, model) -> {
            oneOf(key + ".response", model.response(), scales);
            members(key + ".predictors", model.predictors(), scales);
            require(!model.predictors().contains(model.response()), key, "a scale cannot predict itself.");
        });

        Set<String> conditions = named("conditions", design.conditions(), Condition::name, DesignRules::condition);
        require(!conditions.isEmpty(), "conditions", "a study needs at least one condition.");
        for (Condition.Shows shows : Condition.Shows.values()) {
            long references = design.conditions().stream()
                    .filter(each -> each.reference() && each.shows() == shows)
                    .count();
            require(
                    references <= 1,
                    "conditions",
                    "two references show the same eyes. There can be one in stereo, and one for each eye alone.");
        }
        sessions(design, conditions);
        each("training", design.training(), (key, clip) -> oneOf(key + ".condition", clip.condition(), conditions));
        named("sources", design.sources(), Source::name, (key, source) -> ClipRules.check(key, source, design));
        distinctStimulusNames(design);

        named("questions", design.questions(), Question::name, DesignRules::question);
        design.viewing().check(design);
        design.attention().check(design);
        design.allocation().check(design);
        design.recruiting().check(design);
    }

    private static void sessions(Design design, Set<String> conditions) {
        named("sessions", design.sessions(), SessionPlan::name, (key, session) -> {
            members(key + ".conditions", session.conditions(), conditions);
            for (String name : session.conditions()) {
                design.referenceOf(design.condition(name))
                        .ifPresent(reference -> require(
                                session.conditions().contains(reference.name()),
                                key + ".conditions",
                                name + " is judged against " + reference.name()
                                        + ", which must be in the same session."));
            }
        });
        for (String name : conditions) {
            boolean shown = design.sessionPlans().stream()
                    .anyMatch(session -> session.conditions().contains(name));
            require(shown, "sessions", "no session shows the condition " + name + ".");
        }
    }

    private static void question(String key, Question question) {
        text(key + ".question", question.question(), MAX_TITLE_LENGTH);
        each(key + ".choices", question.choices(), (choiceKey, choice) -> text(choiceKey, choice, MAX_NAME_LENGTH));
        require(
                Set.copyOf(question.choices()).size() == question.choices().size(),
                key + ".choices",
                "a choice is given twice.");
    }

    private static void scale(String key, Scale scale) {
        text(key + ".title", scale.title(), MAX_TITLE_LENGTH);
        require(scale.labels().size() == LABELS, key + ".labels", "give five labels, from worst to best.");
        each(key + ".labels", scale.labels(), (labelKey, label) -> text(labelKey, label, MAX_NAME_LENGTH));
        oneOf(key + ".method", scale.method(), Method.ids());
        oneOf(key + ".screen", scale.screen(), Screen.ids());
    }

    private static void condition(String key, Condition condition) {
        require(
                condition.supplied() || !condition.deliveredAsSupplied(),
                key,
                "give left, right or both, or mark it as supplied.");
        tags(key + ".tags", condition.tags());
        encoding(key + ".left", condition.left());
        encoding(key + ".right", condition.right());
    }

    private static void encoding(String key, @Nullable Encoding encoding) {
        if (encoding == null) {
            return;
        }
        long rates = Stream.of(encoding.qp(), encoding.crf(), encoding.kbps())
                .filter(Objects::nonNull)
                .count();
        require(rates <= 1, key, "give only one of qp, crf and kbps.");
        // QP 0 is lossless, which is another H.264 profile that browsers decode badly.
        range(key + ".qp", encoding.qp(), 1, 51);
        range(key + ".crf", encoding.crf(), 1, 51);
        range(key + ".kbps", encoding.kbps(), 10, 200_000);
        range(key + ".blur", encoding.blur(), 0, 50);
        range(key + ".downscale", encoding.downscale(), 1, 32);
    }

    private static void distinctStimulusNames(Design design) {
        Set<String> names = new HashSet<>();
        each("sources", design.sources(), (key, source) -> {
            for (PlannedStimulus stimulus : PlannedStimulus.of(design, source)) {
                require(
                        names.add(stimulus.name()),
                        source.training() ? "training" : key + ".name",
                        "two stimuli would be named " + stimulus.name() + ".");
            }
        });
    }
}
