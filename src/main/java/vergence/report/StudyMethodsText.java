package vergence.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vergence.panel.Review;
import vergence.report.text.NumberText;
import vergence.report.text.Phrases;
import vergence.study.Attention;
import vergence.study.Design;
import vergence.study.SessionPlan;
import vergence.study.Stimulus;
import vergence.study.View;

/** The paragraphs of the methods text that tell how a study's ratings came about. */
final class StudyMethodsText {
    private final StudyRatings ratings;
    private final Design design;
    private final List<Stimulus> tested;

    StudyMethodsText(StudyRatings ratings) {
        this.ratings = ratings;
        design = ratings.study.design();
        tested = ratings.stimuli.tested();
    }

    List<String> paragraphs(CheckOutcomes checks) {
        return Stream.of(material(), procedure() + " " + checks.summary(), panel())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private String material() {
        if (tested.isEmpty()) {
            return "";
        }
        List<View> views = tested.stream()
                .flatMap(each -> Stream.of(each.leftView, each.rightView))
                .distinct()
                .toList();
        List<String> encodings = design.conditions().stream()
                .flatMap(condition -> Stream.of(condition.left(), condition.right()))
                .map(DesignedStimuli::label)
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList();
        var seconds = views.stream().mapToDouble(View::seconds).summaryStatistics();
        String length = NumberText.brief(seconds.getMin())
                + (seconds.getMax() > seconds.getMin() ? " to " + NumberText.brief(seconds.getMax()) : "");
        return "The study had " + Phrases.count(tested.size(), "stimulus", "stimuli") + ": "
                + Phrases.count(
                        tested.stream().map(each -> each.source).distinct().count(), "source", "sources") + " under "
                + Phrases.count(design.conditions().size(), "condition", "conditions")
                + (tested.stream().anyMatch(each -> each.reference) ? ", hidden references included" : "")
                + ". Clips lasted " + length + " s, at " + distinct(views, view -> view.width + "×" + view.height)
                + " pixels and " + distinct(views, view -> NumberText.brief(view.frameRate)) + " frames a second. "
                + (encodings.isEmpty() ? "" : "Views were encoded with x264 as " + Phrases.list(encodings) + ". ")
                + (encodings.contains("pristine") ? "Pristine is a near-lossless encode. " : "")
                + supplied(views, "untouched", " delivered as supplied, bit for bit. ")
                + supplied(
                        views,
                        "converted",
                        " supplied in a form that browsers cannot play, and converted near-losslessly. ")
                + "The report's last table gives the encoder settings in full.";
    }

    private static String supplied(List<View> views, String origin, String fate) {
        long count = views.stream()
                .filter(view -> view.origin.equalsIgnoreCase(origin))
                .count();
        return count == 0 ? "" : Phrases.count(count, "view was", "views were") + fate;
    }

    private static String distinct(List<View> views, Function<View, String> property) {
        return Phrases.list(views.stream().map(property).distinct().toList());
    }

    private String procedure() {
        List<String> sentences = new ArrayList<>();
        String range =
                " from " + design.rating().bottom() + " to " + design.rating().top();
        sentences.add("Each clip was rated on "
                + switch (design.rating()) {
                    case SSCQS -> "a continuous scale" + range + " with five labels.";
                    case ACR -> "five categories, scored" + range + ".";
                    case ACR_FRACTIONAL -> "a slider along five categories," + range + " in tenths.";
                });
        design.groups()
                .forEach(group ->
                        sentences.add((design.groups().size() == 1 ? "Everyone" : "Group " + group.name()) + " rated "
                                + Phrases.list(design.scalesOf(group).stream()
                                        .map(scale -> scale.title() + " (" + scale.name() + ")")
                                        .toList())
                                + "."));
        if (design.sessionPlans().size() > 1) {
            sentences.add("The sessions were "
                    + Phrases.list(design.sessionPlans().stream()
                            .map(SessionPlan::name)
                            .toList()) + ", in that order.");
        }
        sentences.add(design.replay() ? "Replay was allowed." : "Replay was not allowed.");
        if (design.greySeconds() > 0) {
            sentences.add(
                    "Grey was shown for at least " + NumberText.brief(design.greySeconds()) + " s before each clip.");
        }
        long training =
                ratings.stimuli.encoded.stream().filter(each -> each.training).count();
        sentences.add(
                training == 0
                        ? "There were no training clips."
                        : "Training used " + Phrases.count(training, "clip", "clips") + " of other content.");
        return String.join(" ", sentences);
    }

    private String panel() {
        List<String> sentences = new ArrayList<>();
        sentences.add(new Participation(ratings).summary());
        Map<String, Long> unusable = ratings.reviews.stream()
                .filter(review -> !review.usable())
                .collect(Collectors.groupingBy(
                        review -> review.status().equals("finished") ? "finished but set aside" : review.status(),
                        TreeMap::new,
                        Collectors.counting()));
        if (!unusable.isEmpty()) {
            sentences.add("The others were: " + tally(unusable, count -> count) + ".");
        }
        sentences.add(
                ratings.attention.isEmpty()
                        ? "No attention check was rated."
                        : "Attention checks, which no score includes, took these numbers of ratings: "
                                + tally(ratings.attention, count -> count) + ".");
        sentences.add(rules());
        long overruled = ratings.reviews.stream().filter(Review::dataOverruled).count();
        if (overruled > 0) {
            sentences.add("The researcher ruled on the data of "
                    + Phrases.count(overruled, "participant", "participants") + ".");
        }
        int badly =
                ratings.badPlayback.values().stream().mapToInt(count -> count).sum();
        if (badly > 0) {
            sentences.add(
                    Phrases.count(badly, "rating was", "ratings were") + " left out because the clip played badly.");
        }
        if (!ratings.displays.isEmpty()) {
            sentences.add("Raters by display: " + tally(ratings.displays, raters -> raters.size()) + ".");
        }
        if (ratings.inexact > 0) {
            sentences.add(Phrases.count(ratings.inexact, "usable rating was", "usable ratings were")
                    + " given to a re-encoded fallback, not to the exact frames.");
        }
        return String.join(" ", sentences);
    }

    private String rules() {
        Attention attention = design.attention();
        List<String> faults = new ArrayList<>();
        if (!ratings.attention.isEmpty()) {
            faults.add("failed attention checks");
        }
        if (attention.straightLining()) {
            faults.add("giving nearly every clip the same score");
        }
        if (attention.minResponseSeconds() > 0) {
            faults.add("a median response time under " + NumberText.brief(attention.minResponseSeconds()) + " s");
        }
        if (attention.playback()) {
            faults.add(
                    "disturbed playback in over " + NumberText.brief(100 * attention.maxDisturbed()) + "% of trials");
        }
        return faults.isEmpty()
                ? "No rule set a finished participant aside."
                : "The grounds for setting a participant aside were " + Phrases.list(faults) + ".";
    }

    private static <V> String tally(Map<String, V> groups, Function<V, Number> size) {
        return Phrases.list(groups.entrySet().stream()
                .map(each -> each.getKey() + " (" + size.apply(each.getValue()) + ")")
                .toList());
    }

    /** Views that were encoded alike share a row. */
    Section encoderSettings() {
        Map<String, List<View>> alike = tested.stream()
                .flatMap(each -> Stream.of(each.leftView, each.rightView))
                .distinct()
                .collect(Collectors.groupingBy(view -> view.settings, TreeMap::new, Collectors.toList()));
        Table table = Table.of(
                "encoder-settings",
                "Encoder settings",
                List.copyOf(alike.values()),
                List.of(
                        Table.text("Settings", views -> views.get(0).settings),
                        Table.count("Views", List::size),
                        Table.number(
                                "Mean luma PSNR (dB)",
                                2,
                                views -> views.stream()
                                        .mapToDouble(view -> view.psnr)
                                        .average()
                                        .orElseThrow())));
        return new Section("encoding", "Encoding", List.of(table));
    }
}
