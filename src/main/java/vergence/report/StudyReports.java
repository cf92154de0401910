package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import vergence.analysis.Findings;
import vergence.dataset.CsvTable;
import vergence.dataset.DataPackage;
import vergence.panel.Ratings;
import vergence.panel.Reviews;
import vergence.panel.Roster;
import vergence.panel.checks.CheckResults;
import vergence.platform.MediaStore;
import vergence.report.snapshot.StudySnapshots;
import vergence.study.Stimuli;
import vergence.study.Study;

/**
 * A study's results in each form that a researcher can ask for. Scores use only the data that is usable. Each is
 * read in one snapshot, so its parts agree while people are rating.
 */
@ApplicationScoped
public class StudyReports {
    private final Ratings ratings;
    private final Reviews reviews;
    private final Roster roster;
    private final CheckResults checks;
    private final Stimuli stimuli;
    private final StudyFiles files;
    private final MediaStore media;
    private final StudySnapshots snapshots;
    private final Instance<StudyContributor> contributors;

    StudyReports(
            Ratings ratings,
            Reviews reviews,
            Roster roster,
            CheckResults checks,
            Stimuli stimuli,
            StudyFiles files,
            MediaStore media,
            StudySnapshots snapshots,
            Instance<StudyContributor> contributors) {
        this.ratings = ratings;
        this.reviews = reviews;
        this.roster = roster;
        this.checks = checks;
        this.stimuli = stimuli;
        this.files = files;
        this.media = media;
        this.snapshots = snapshots;
        this.contributors = contributors;
    }

    public Findings findings(Study study, Choice choice) {
        return snapshots.read(study, this::read).analyse(choice).findings();
    }

    /** Sections for a page, escaped. Their downloads work if a {@link StudyContributor} gives the same sections. */
    public String html(Study study, Choice choice, List<Section> sections) {
        return SectionHtml.served(sections, base(study), choice.query());
    }

    public ResultsPage page(Study study, Choice choice) {
        record Collected(StudyRatings ratings, CheckOutcomes checks) {}
        Collected collected = snapshots.read(study, now -> new Collected(read(now), checks(now)));
        StudyRatings read = collected.ratings();
        AnalysedRatings subject = read.analyse(choice);
        Participation participation = new Participation(read);
        List<Section> sections = new ArrayList<>();
        if (read.size() > 0) {
            sections.addAll(ResultSections.of(subject, participation.exclusions()));
            sections.add(MethodsSection.section(subject, new StudyMethodsText(read).paragraphs(collected.checks())));
        } else if (participation.counts().finished() > 0) {
            sections.add(new Section("screening", "Who was left out", participation.exclusions()));
        }
        return new ResultsPage(
                base(study),
                choice.query(),
                choice,
                subject.scaleNames(),
                participation.summary(),
                participation.missing(),
                html(study, choice, sections));
    }

    public String json(Study study, Choice choice) {
        return results(study, choice).text();
    }

    /** As {@link #json}, but never whole in memory. */
    public Download jsonFile(Study study, Choice choice) throws IOException {
        return results(study, choice).file().spooled(media);
    }

    private ResultsJson results(Study study, Choice choice) {
        StudyRatings read = snapshots.read(study, this::read);
        Participation participation = new Participation(read);
        return ResultsJson.of(read.analyse(choice), participation.counts(), participation.missing());
    }

    /** By its path: ratings.csv, scores.csv, raters.csv, report.html, or a file in charts/ or tables/. */
    public Download download(Study study, String path, Choice choice) throws IOException {
        if (path.equals("ratings.csv")) {
            return snapshots.spool(study, now -> {
                CsvTable<Ratings.Row> columns = unread(now).columns();
                return Download.spooledCsv(
                        Marks.of(now).fileName(now.slug) + "-" + path,
                        media,
                        out -> ratings.forEachOfAnyKind(now, columns.start(out)));
            });
        }
        return snapshots.read(study, now -> {
            StudyRatings read = read(now);
            return report(read, choice).download(path, choice);
        });
    }

    public Download dataset(Study study, Choice choice, boolean videos) throws IOException {
        String name = Marks.of(study).fileName(study.slug) + "-dataset" + choice.fileSuffix() + ".zip";
        return Download.prepared(name, "application/zip", media, folder -> {
            DataPackage dataset = new DataPackage(folder);
            Spooled spooled = snapshots.spool(study, now -> fill(dataset, now, choice));
            // Videos never change, and may have to come from a bucket, so the snapshot does not wait for them.
            if (videos) {
                files.addVideos(dataset, study, spooled.stimuli());
            }
            return out -> spooled.report().zip(dataset, out);
        });
    }

    private record Spooled(ResultFiles report, DesignedStimuli stimuli) {}

    private Spooled fill(DataPackage dataset, Study study, Choice choice) throws IOException {
        StudyRatings read = unread(study);
        CsvTable<Ratings.Row> columns = read.columns();
        dataset.streamedTable(
                "ratings.csv",
                "Every rating but training. The scores use the rows where usable is true.",
                columns,
                out -> ratings.forEachOfAnyKind(study, columns.start(out).andThen(read::add)));
        ResultFiles report = report(read, choice);
        report.addTo(dataset);
        checks(study).addTo(dataset, Marks.of(study));
        files.addTo(dataset, read);
        for (StudyContributor contributor : contributors) {
            contributor.addFiles(study, dataset);
        }
        return new Spooled(report, read.stimuli);
    }

    private ResultFiles report(StudyRatings read, Choice choice) {
        AnalysedRatings subject = read.analyse(choice);
        return new ResultFiles(subject, () -> {
            StudyMethodsText methods = new StudyMethodsText(read);
            List<Section> sections = new ArrayList<>();
            sections.add(MethodsSection.section(subject, methods.paragraphs(checks(read.study))));
            sections.addAll(ResultSections.of(subject, new Participation(read).exclusions()));
            contributors.forEach(
                    contributor -> sections.addAll(contributor.sections(read.study, subject.findings(), choice)));
            sections.add(methods.encoderSettings());
            return sections;
        });
    }

    private CheckOutcomes checks(Study study) {
        return new CheckOutcomes(checks.of(study));
    }

    private StudyRatings unread(Study study) {
        return new StudyRatings(
                study, new DesignedStimuli(study.design(), stimuli.of(study)), reviews.of(study), roster.groups(study));
    }

    private StudyRatings read(Study study) {
        StudyRatings read = unread(study);
        ratings.forEachOfAnyKind(study, read::add);
        return read;
    }

    private static String base(Study study) {
        return "/admin/studies/" + study.slug;
    }
}
