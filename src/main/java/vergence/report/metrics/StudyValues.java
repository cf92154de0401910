package vergence.report.metrics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vergence.analysis.RatedStimulus;
import vergence.analysis.ScaleResult;
import vergence.analysis.StimulusScore;
import vergence.objective.Evaluation.Sample;
import vergence.objective.Evaluation.Subset;
import vergence.objective.FeaturesTask;
import vergence.objective.Metrics;
import vergence.objective.RatedSource;
import vergence.study.Stimulus;

/**
 * All that has been measured or imported for a study, and how it joins the study's scores.
 *
 * @param measured by stimulus, and then by metric
 * @param imported by metric
 * @param features by source
 */
record StudyValues(
        List<Stimulus> stimuli,
        Map<String, Map<String, Means>> measured,
        Map<String, NameMatch> imported,
        Map<String, FeaturesTask.Result> features) {

    /** Those that any stimulus has, ours first. */
    List<String> metrics() {
        return Stream.concat(
                        Metrics.ids().stream()
                                .filter(id -> measured.values().stream().anyMatch(each -> each.containsKey(id))),
                        imported.entrySet().stream()
                                .filter(each -> !each.getValue().values().isEmpty())
                                .map(Map.Entry::getKey))
                .toList();
    }

    List<ImportedMetrics.Summary> importSummaries() {
        return ImportedMetrics.summaries(imported);
    }

    Map<String, Means> of(String stimulus) {
        Map<String, Means> values = new LinkedHashMap<>(measured.getOrDefault(stimulus, Map.of()));
        imported.forEach((metric, match) -> Optional.ofNullable(match.values().get(stimulus))
                .ifPresent(value -> values.put(metric, new Means(null, null, value))));
        return values;
    }

    /** The scored stimuli, with their scores turned so that higher is better. */
    List<Sample> samples(ScaleResult scale) {
        List<Sample> samples = new ArrayList<>();
        for (StimulusScore rated : scale.stimuli()) {
            Double score = rated.score();
            RatedStimulus stimulus = rated.stimulus();
            if (score != null) {
                Map<String, Double> values = new LinkedHashMap<>();
                of(stimulus.name()).forEach((metric, means) -> values.put(metric, means.mean()));
                samples.add(new Sample(
                        stimulus.name(),
                        stimulus.source(),
                        scale.method().higherIsBetter() ? score : 100 - score,
                        rated.ci95(),
                        values,
                        subsets(stimulus)));
            }
        }
        return samples;
    }

    private static List<Subset> subsets(RatedStimulus stimulus) {
        List<Subset> subsets = new ArrayList<>();
        List<String> rates = Stream.of(stimulus.left(), stimulus.right())
                .filter(label -> !label.isEmpty())
                .toList();
        if (!rates.isEmpty()) {
            String stereo = stimulus.left().equals(stimulus.right()) ? "symmetric" : "asymmetric";
            subsets.add(new Subset("symmetry", rates.size() == 1 ? "2D" : stereo));
        }
        rates.stream().distinct().forEach(rate -> subsets.add(new Subset("rate", rate)));
        stimulus.tags().forEach((tag, value) -> subsets.add(new Subset("tag:" + tag, value)));
        return subsets;
    }

    /** The sources with features, and their stimuli with a PSNR and a score. 2D stimuli count only in a 2D study. */
    List<RatedSource> ratedSources(ScaleResult mos) {
        boolean anyStereo = stimuli.stream().anyMatch(stimulus -> !stimulus.flat);
        Set<String> leftOut = stimuli.stream()
                .filter(each -> anyStereo && each.flat)
                .map(each -> each.name)
                .collect(Collectors.toSet());
        Map<String, List<RatedSource.Point>> points = new LinkedHashMap<>();
        for (Sample sample : samples(mos)) {
            Double psnr = sample.metrics().get(Metrics.PSNR);
            if (psnr != null && !leftOut.contains(sample.stimulus())) {
                points.computeIfAbsent(sample.source(), added -> new ArrayList<>())
                        .add(new RatedSource.Point(sample.stimulus(), psnr, sample.score(), sample.ci95()));
            }
        }
        List<RatedSource> sources = new ArrayList<>();
        features.forEach((source, result) -> Optional.ofNullable(points.get(source))
                .ifPresent(own -> sources.add(new RatedSource(source, result.features(), own))));
        return sources;
    }
}
