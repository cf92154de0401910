package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import vergence.study.Condition;
import vergence.study.Design;
import vergence.study.Source;
import vergence.study.Study;

/** Reads a study's stimuli without their views' frame indexes, which are most of their weight. */
@ApplicationScoped
class StimulusCatalogue {
    private final PlainSql sql;

    StimulusCatalogue(PlainSql sql) {
        this.sql = sql;
    }

    /** In the order of the design. A source that lacks a condition, or its reference, simply has no such item. */
    List<CatalogueEntry> of(Study study) {
        Design design = study.design();
        return sql.list(
                """
                select m.id, m.source, m.condition, coalesce(reference.id, m.id), m.training, m.flat,
                    (l.psnr + r.psnr) / 2, l.frames / l.frame_rate
                from stimulus m
                    join encoded_view l on l.recipe = m.left_view
                    join encoded_view r on r.recipe = m.right_view
                    left join unnest(?::text[], ?::text[]) judged(condition, against) on judged.condition = m.condition
                    left join stimulus reference on reference.study_id = m.study_id
                        and reference.source = m.source and reference.condition = judged.against
                where m.study_id = ? order by array_position(?::text[], m.source), m.id""",
                row -> new CatalogueEntry(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        row.getLong(4),
                        row.getBoolean(5),
                        row.getBoolean(6),
                        row.getDouble(7),
                        row.getDouble(8)),
                design.conditions().stream().map(Condition::name).toArray(String[]::new),
                design.conditions().stream()
                        .map(condition ->
                                design.referenceOf(condition).orElse(condition).name())
                        .toArray(String[]::new),
                study.id,
                design.sources().stream().map(Source::name).toArray(String[]::new));
    }

    boolean allFlat(Study study) {
        return sql.list("select 1 from stimulus where study_id = ? and not flat limit 1", row -> 1, study.id)
                .isEmpty();
    }
}
