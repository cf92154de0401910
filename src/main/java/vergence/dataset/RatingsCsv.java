package vergence.dataset;

import java.util.Collection;
import java.util.function.Function;
import vergence.analysis.RatedStimulus;
import vergence.analysis.Rating;

/** The columns of ratings.csv that the analysis reads back. */
public final class RatingsCsv {
    private RatingsCsv() {}

    /** For rows that each hold a rating. The caller adds columns for whatever else they hold. */
    public static <R> CsvTable<R> columns(Function<R, Rating> rating, Collection<String> tags) {
        Function<R, RatedStimulus> stimulus = rating.andThen(Rating::stimulus);
        CsvTable<R> table = new CsvTable<R>()
                .text("rater", row -> rating.apply(row).rater())
                .text("group", row -> rating.apply(row).group())
                .text("stimulus", row -> stimulus.apply(row).name())
                .text("source", row -> stimulus.apply(row).source())
                .text("condition", row -> stimulus.apply(row).condition())
                .flag("is_reference", row -> stimulus.apply(row).reference())
                .text("scale", row -> rating.apply(row).scale())
                .number("score", row -> rating.apply(row).score())
                .text("session", row -> rating.apply(row).session())
                .text("display", row -> rating.apply(row).display())
                .text("reference", row -> stimulus.apply(row).comparedWith())
                .text("left", row -> stimulus.apply(row).left())
                .text("right", row -> stimulus.apply(row).right());
        tags.forEach(tag ->
                table.text("tag:" + tag, row -> stimulus.apply(row).tags().get(tag)));
        return table;
    }
}
