package vergence.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a draft may lack but an open study may not, each as a sentence that says what to do. */
final class Obstacles {
    private static final Set<String> NEED_A_REFERENCE = Set.of("dmos", "acr-hr");

    private Obstacles() {}

    static List<String> of(Design design, List<SourceStatus> sources) {
        List<String> obstacles = new ArrayList<>();
        if (design.sources().stream().allMatch(Source::training)) {
            obstacles.add("Add at least one source to rate.");
        }
        if (!design.training().isEmpty() && design.sources().stream().noneMatch(Source::training)) {
            obstacles.add("Add a source for training.");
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
        }
        if (design.conditions().stream().noneMatch(Condition::reference)) {
            design.scales().stream()
                    .filter(scale -> NEED_A_REFERENCE.contains(scale.method()))
                    .forEach(
                            scale -> obstacles.add(
                                    scale.name() + " is scored by " + scale.method()
                                            + ", which needs a reference: mark one condition as the reference, or choose another method."));
        }
        return obstacles;
    }
}
