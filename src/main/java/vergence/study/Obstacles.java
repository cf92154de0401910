package vergence.study;

import java.util.ArrayList;
import java.util.List;
import vergence.analysis.Method;

/** What a draft may lack but an open study may not, each as a sentence that says what to do. */
final class Obstacles {
    private Obstacles() {}

    static List<String> of(Design design, List<SourceStatus> sources) {
        List<String> obstacles = new ArrayList<>();
        if (design.sources().stream().allMatch(Source::training)) {
            obstacles.add("Add at least one source to rate.");
        }
        if (!design.training().isEmpty() && design.sources().stream().noneMatch(Source::training)) {
            obstacles.add("Add a source for training, or remove the training clips from the design.");
        }
        for (SourceStatus status : sources) {
            String name = status.source().name();
            switch (status.state()) {
                case WAITING_FOR_FILES ->
                    obstacles.add("Upload " + String.join(" and ", status.missingFiles()) + " for " + name + ".");
                case QUEUED, ENCODING -> obstacles.add("Wait until " + name + " is encoded.");
                case FAILED -> obstacles.add("Replace or remove " + name + ", which failed.");
                case READY -> {}
            }
            obstacles.addAll(ofClips(design, status.source()));
        }
        if (design.conditions().stream()
                .anyMatch(condition -> design.referenceOf(condition).isEmpty())) {
            design.scales().stream()
                    .filter(scale -> Method.named(scale.method()).usesReferences())
                    .forEach(
                            scale -> obstacles.add(
                                    scale.name() + " is scored by " + scale.method()
                                            + ", which needs a reference: mark one condition as the reference, or choose another method."));
        }
        return obstacles;
    }

    /** These hold for the encode command too, where they would leave stimuli out or make false ones. */
    static List<String> ofClips(Design design, Source source) {
        List<PlannedStimulus> stimuli = PlannedStimulus.of(design, source);
        if (source.training() && design.training().isEmpty()) {
            return List.of();
        }
        if (stimuli.isEmpty()) {
            return List.of("Add a clip to " + source.name() + " for each condition that it is to show.");
        }
        List<String> obstacles = new ArrayList<>();
        if (stimuli.stream()
                .anyMatch(each -> each.clip().mono()
                        && !each.condition().flat()
                        && !each.condition().deliveredAsSupplied())) {
            obstacles.add(
                    source.name()
                            + " is a 2D clip, but the design has stereo conditions. Use a stereo clip, or the plain-2d template.");
        }
        if (!source.training()) {
            design.conditions().stream()
                    .filter(condition -> (condition.reference() || !condition.supplied())
                            && source.clipFor(condition).isEmpty())
                    .findFirst()
                    .ifPresent(condition ->
                            obstacles.add("Add a clip to " + source.name() + " for " + condition.name() + "."));
        }
        return obstacles;
    }
}
