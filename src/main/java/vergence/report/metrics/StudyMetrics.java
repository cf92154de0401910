package vergence.report.metrics;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Findings;
import vergence.analysis.Method;
import vergence.analysis.ScaleResult;
import vergence.dataset.DataPackage;
import vergence.objective.ContentModel;
import vergence.objective.ContentModelEvaluation;
import vergence.objective.Evaluation;
import vergence.objective.ModelFile;
import vergence.objective.RatedSource;
import vergence.objective.UnusableDataException;
import vergence.platform.Problem;
import vergence.report.Block;
import vergence.report.Choice;
import vergence.report.Marks;
import vergence.report.MetricDownloads;
import vergence.report.Section;
import vergence.report.StudyContributor;
import vergence.report.StudyReports;
import vergence.report.snapshot.StudySnapshots;
import vergence.study.RatingKind;
import vergence.study.Study;

/** A study's metrics against its scores: for its page, its API, its report and its dataset. */
@ApplicationScoped
public class StudyMetrics implements StudyContributor, MetricDownloads.Tables {

    private static final int EVALUATIONS_KEPT = 32;

    /**
     * What the metrics page shows.
     *
     * @param html the sections, escaped
     */
    public record Page(
            String html,
            List<Preview> previews,
            List<ImportedMetrics.Summary> imported,
            boolean measured,
            boolean trainable) {}

    /**
     * A source that has a picture of its disparity.
     *
     * @param reach the disparity in pixels at which its colours are strongest
     */
    public record Preview(String source, int reach) {
        /** The source as it goes in an address. */
        public String query() {
            return URLEncoder.encode(source, StandardCharsets.UTF_8);
        }
    }

    /** Metrics by stimulus, features by source, and evaluations by scale. */
    public record Json(
            boolean simulated,
            boolean pilot,
            Map<String, Map<String, Means>> stimuli,
            Map<String, FeaturesJson> sources,
            List<ImportedMetrics.Summary> imported,
            Map<String, EvaluationJson> evaluation) {}

    public record ModelTest(boolean simulated, boolean pilot, ContentModelEvaluation evaluation) {}

    private record Inputs(List<String> metrics, List<Evaluation.Sample> samples) {}

    /** Every download from the page makes the sections anew, and the bootstrap takes a while. */
    private final Map<Inputs, Evaluation> evaluations = Collections.synchronizedMap(new LinkedHashMap<>());

    private final Measurements measurements;
    private final ImportedMetrics imported;
    private final StudyReports reports;
    private final StudySnapshots snapshots;

    StudyMetrics(Measurements measurements, ImportedMetrics imported, StudyReports reports, StudySnapshots snapshots) {
        this.measurements = measurements;
        this.imported = imported;
        this.reports = reports;
        this.snapshots = snapshots;
    }

    public Page page(Study study) {
        return page(study, Choice.AS_DESIGNED);
    }

    public Page page(Study study, Choice choice) {
        return snapshots.read(study, now -> readPage(now, choice));
    }

    private Page readPage(Study study, Choice choice) {
        StudyValues values = values(study);
        List<Section> sections = sections(study, values, () -> reports.findings(study, choice), choice);
        return new Page(
                reports.html(study, choice, sections),
                values.features().entrySet().stream()
                        .map(each -> new Preview(
                                each.getKey(), (int) each.getValue().preview().reach()))
                        .toList(),
                values.importSummaries(),
                !values.metrics().isEmpty(),
                values.features().size() >= ContentModel.FEWEST_SOURCES);
    }

    public Json json(Study study, Choice choice) {
        return snapshots.read(study, now -> readJson(now, choice));
    }

    private Json readJson(Study study, Choice choice) {
        StudyValues values = values(study);
        Map<String, Map<String, Means>> stimuli = new LinkedHashMap<>();
        values.stimuli().forEach(stimulus -> stimuli.put(stimulus.name, values.of(stimulus.name)));
        Map<String, FeaturesJson> sources = new LinkedHashMap<>();
        values.features().forEach((source, result) -> sources.put(source, FeaturesJson.of(result)));
        Map<String, EvaluationJson> scales = new LinkedHashMap<>();
        reports.findings(study, choice)
                .results()
                .forEach(scale -> scales.put(
                        scale.scale(), EvaluationJson.of(evaluate(values, scale).evaluation())));
        return new Json(study.simulated, study.pilot, stimuli, sources, values.importSummaries(), scales);
    }

    /** Each stimulus's metrics as CSV. */
    @Override
    public void writeMeans(Study study, Appendable out) throws IOException {
        StudyValues values = values(study);
        ValueBlocks.columns(values).write(values.stimuli(), out);
    }

    @Override
    public void writeFrames(Study study, Appendable out) throws IOException {
        measurements.writeFrames(study, out);
    }

    @Override
    public List<Section> sections(Study study, Findings findings) {
        return sections(study, findings, Choice.AS_DESIGNED);
    }

    @Override
    public List<Section> sections(Study study, Findings findings, Choice choice) {
        return sections(study, values(study), () -> findings, choice);
    }

    @Override
    public void addFiles(Study study, DataPackage dataset) throws IOException {
        StudyValues values = values(study);
        if (!values.metrics().isEmpty()) {
            dataset.table(
                    "metrics.csv",
                    "Each stimulus's objective metrics, measured or imported.",
                    ValueBlocks.columns(values),
                    values.stimuli());
        }
        if (values.measured().values().stream().anyMatch(metrics -> !metrics.isEmpty())) {
            dataset.streamedTable(
                    "metric-frames.csv",
                    "The measured metrics of each frame.",
                    Measurements.frameColumns(),
                    out -> writeFrames(study, out));
        }
    }

    /** The ratings are read only if there is something to test against them. */
    private List<Section> sections(Study study, StudyValues values, Supplier<Findings> findings, Choice choice) {
        List<Section> sections = new ArrayList<>();
        if (!values.metrics().isEmpty()) {
            sections.add(ValueBlocks.stimuli(values));
            sections.add(evaluationSection(study, values, findings.get().results()));
        }
        if (!values.features().isEmpty()) {
            sections.add(ValueBlocks.features(values.features()));
            sections.add(modelSection(study, values, choice));
        }
        return sections;
    }

    private Section evaluationSection(Study study, StudyValues values, List<ScaleResult> scales) {
        List<Block> blocks = new ArrayList<>();
        for (int i = 0; i < scales.size(); i++) {
            ScaleEvaluation scale = evaluate(values, scales.get(i));
            if (!scale.samples().isEmpty()) {
                blocks.add(new Block.Fold(
                        scale.scale(),
                        blocks.isEmpty(),
                        new EvaluationBlocks(scale, "metrics-scale-" + (i + 1), Marks.of(study)).all()));
            }
        }
        if (blocks.isEmpty()) {
            blocks.add(Block.note("Each metric is tested against each scale once there are usable ratings."));
        }
        return new Section("metrics-evaluation", "Metrics against people", blocks);
    }

    private ScaleEvaluation evaluate(StudyValues values, ScaleResult scale) {
        var inputs = new Inputs(values.metrics(), values.samples(scale));
        Evaluation evaluation = evaluations.get(inputs);
        if (evaluation == null) {
            evaluation = Evaluation.of(inputs.metrics, inputs.samples);
            if (evaluations.size() >= EVALUATIONS_KEPT) {
                evaluations.clear();
            }
            evaluations.put(inputs, evaluation);
        }
        String unit = (scale.method().higherIsBetter() ? "" : "100 − ")
                + scale.method().id();
        return new ScaleEvaluation(scale.scale(), scale.scale() + " (" + unit + ")", inputs.samples, evaluation);
    }

    private Section modelSection(Study study, StudyValues values, Choice choice) {
        List<Block> blocks = new ArrayList<>();
        if (values.features().size() < ContentModel.FEWEST_SOURCES) {
            blocks.add(Block.note("The model needs at least " + ContentModel.FEWEST_SOURCES
                    + " measured sources, and one" + " more to be tested. This study has "
                    + values.features().size() + "."));
        } else {
            List<ScaleResult> scales = meanScores(study, choice);
            for (int i = 0; i < scales.size(); i++) {
                blocks.add(new Block.Fold(
                        scales.get(i).scale() + " (mos)",
                        i == 0,
                        modelBlocks(study, values.ratedSources(scales.get(i)), "metrics-model-" + (i + 1))));
            }
        }
        return new Section("metrics-model", "Content-aware PSNR model", blocks);
    }

    private static List<Block> modelBlocks(Study study, List<RatedSource> sources, String stem) {
        if (sources.isEmpty()) {
            return List.of(Block.note("The model is fitted once there are PSNR values and usable ratings."));
        }
        List<Block> blocks = new ArrayList<>();
        try {
            if (sources.size() > ContentModel.FEWEST_SOURCES) {
                blocks.addAll(ContentModelBlocks.of(test(study, sources), stem, Marks.of(study)));
            } else {
                blocks.addAll(ContentModelBlocks.of(train(study, sources), stem));
                blocks.add(Block.notice("The model is untested: with only " + sources.size()
                        + " sources, none is left over to test it on."));
            }
        } catch (UnusableDataException refusal) {
            blocks.add(Block.notice(refusal.getMessage()));
        }
        blocks.add(new Block.Fold(
                "Input for the content-model command",
                false,
                List.of(ValueBlocks.trainingTable(stem + "-input", sources))));
        return blocks;
    }

    private static ContentModel train(Study study, List<RatedSource> sources) {
        RatingKind rating = study.design().rating();
        return ContentModel.train(sources, rating.bottom(), rating.top());
    }

    private static ContentModelEvaluation test(Study study, List<RatedSource> sources) {
        RatingKind rating = study.design().rating();
        return ContentModelEvaluation.of(
                sources,
                rating.bottom(),
                rating.top(),
                List.of(),
                ContentModelEvaluation.MOST_SPLITS,
                ContentModelEvaluation.SEED);
    }

    /** The model predicts MOS on the rating scale, so of the chosen analysis it takes only the screen. */
    private List<ScaleResult> meanScores(Study study, Choice choice) {
        return reports.findings(study, new Choice(Method.MOS, choice.screen(), null))
                .results();
    }

    public ModelTest testModel(Study study, @Nullable String scale) {
        return testModel(study, scale, Choice.AS_DESIGNED);
    }

    public ModelTest testModel(Study study, @Nullable String scale, Choice choice) {
        return new ModelTest(
                study.simulated,
                study.pilot,
                EngineRefusals.asProblems(() -> test(study, ratedSources(study, scale, choice))));
    }

    public ModelFile trainModel(Study study, @Nullable String scale) {
        return trainModel(study, scale, Choice.AS_DESIGNED);
    }

    public ModelFile trainModel(Study study, @Nullable String scale, Choice choice) {
        ContentModel model = EngineRefusals.asProblems(() -> train(study, ratedSources(study, scale, choice)));
        String trainedOn = (study.pilot ? "Pilot: " : "") + study.design().title() + ", " + scale;
        return ModelFile.of(model, trainedOn, study.simulated, study.design().size());
    }

    private List<RatedSource> ratedSources(Study study, @Nullable String name, Choice choice) {
        List<ScaleResult> scales = meanScores(study, choice);
        ScaleResult scale = scales.stream()
                .filter(each -> each.scale().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.invalid(scales.stream()
                                .map(ScaleResult::scale)
                                .collect(Collectors.joining(", ", "Name a scale: ", ".")))
                        .at("scale"));
        List<RatedSource> sources = values(study).ratedSources(scale);
        if (sources.isEmpty()) {
            throw Problem.conflict(
                            "The model needs PSNR, content features and usable ratings. No source has all three yet.")
                    .at("scale");
        }
        return sources;
    }

    private StudyValues values(Study study) {
        MeasurePlan plan = measurements.plan(study);
        return new StudyValues(
                plan.items().stream().map(MeasurePlan.Item::stimulus).toList(),
                measurements.means(study, plan),
                imported.matches(study, plan),
                measurements.features(study, plan));
    }
}
