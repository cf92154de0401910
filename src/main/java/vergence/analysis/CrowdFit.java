package vergence.analysis;

import static vergence.analysis.Numbers.square;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The crowd model, which docs/crowd-method.md sets out. Each round judges every rater against the qualities that the
 * others give, so that nobody vouches for themselves, and then weighs the ratings again.
 */
final class CrowdFit {
    private static final double ATTENTIVE_FROM = 0.5;
    private static final int MOST_ROUNDS = 300;
    /** The root mean square move of the qualities, in SDs of the ratings. */
    private static final double SETTLED = 1e-4;

    /** Imagined raters of each habit, added to the real ones so that a small panel is presumed attentive. */
    private static final double[] PRESUMED = {10, 0.4, 0.2, 0.2};

    /**
     * A rater's own noise never counts for more than this against the panel's. Much of it is taste and not error, and
     * weights that followed it fully would make the score that of a few conformists.
     */
    private static final double OWN_NOISE_SHARE = 0.2;

    /**
     * The share of a rater's estimated bias that is taken off. Half removes three quarters of the variance that biases
     * add on sparse data, and moves the scores only half as far from the MOS that readers will compare them with.
     */
    private static final double BIAS_TAKEN = 0.5;

    /**
     * Stimuli that hardly differ cannot show who is attentive, and would only expose a rater's style. Evidence counts
     * half when their spread is this many times the scatter: a slope of 1 is then two standard errors from 0.
     */
    private static final double HALF_TELLING = 4;

    private static final double NOISE_BELIEF = 10;
    private static final double LEAST_VARIANCE = 1e-4;
    private static final RatingHabit[] HABITS = RatingHabit.values();

    private final ValueMatrix ratings;
    private final ValueMatrix standard;
    private final double unit;
    private final int[] raters;
    private final Map<Integer, double[]> constants = new HashMap<>();

    private final RaterLine[] lines;
    private final double[] attentive;
    private final double[] random;
    private final RatingHabit[] otherwise;
    private final double[] bias;
    private final double[] weight;
    private final double[] logShare = Arrays.stream(PRESUMED).map(Math::log).toArray();
    private double[] sum;
    private double[] total;
    private double[] quality;
    private double noiseVariance = 0.5;
    private double biasVariance = 0.1;
    private double moved = Double.POSITIVE_INFINITY;

    CrowdFit(ValueMatrix ratings) {
        this.ratings = ratings;
        double[] all = new double[ratings.size()];
        Arrays.setAll(all, ratings::value);
        boolean varies = Numbers.varies(all);
        double centre = Numbers.mean(all);
        unit = varies ? Numbers.sdOverN(all) : 1;
        standard = ratings.map((rater, stimulus, rating) -> (rating - centre) / unit);
        raters = IntStream.range(0, ratings.rows)
                .filter(rater -> ratings.count(rater) > 0)
                .toArray();
        lines = new RaterLine[ratings.rows];
        otherwise = new RatingHabit[ratings.rows];
        attentive = PanelEstimate.filled(ratings.rows, 1);
        weight = PanelEstimate.filled(ratings.rows, 1);
        random = new double[ratings.rows];
        bias = new double[ratings.rows];
        sum = total = quality = new double[ratings.stimuli];
        pool();
        for (int round = 0; round < MOST_ROUNDS && raters.length > 0 && (round < 3 || moved >= SETTLED); round++) {
            drawLines();
            // Of two raters who disagree, neither can be told to be the careless one.
            if (raters.length > 2 && varies) {
                judge();
            }
            weigh();
            pool();
        }
    }

    /** Sums each stimulus's weighted, unbiased ratings. */
    private void pool() {
        sum = new double[standard.stimuli];
        total = new double[standard.stimuli];
        for (int rater : raters) {
            for (int cell = standard.start(rater); cell < standard.end(rater); cell++) {
                sum[standard.stimulus(cell)] += weight[rater] * (standard.value(cell) - bias[rater]);
                total[standard.stimulus(cell)] += weight[rater];
            }
        }
        double[] before = quality;
        quality = new double[standard.stimuli];
        double squares = 0;
        for (int stimulus = 0; stimulus < quality.length; stimulus++) {
            quality[stimulus] = sum[stimulus] / (total[stimulus] + 1e-9);
            squares += Math.min(1, total[stimulus]) * square(quality[stimulus] - before[stimulus]);
        }
        moved = Math.sqrt(squares / quality.length);
    }

    private void drawLines() {
        // Where few others rated a stimulus its quality is drawn toward the mean, or noise would flatten every slope.
        double pull = noiseVariance / Math.max(0.1, 1 - noiseVariance - biasVariance);
        for (int rater : raters) {
            double x = 0;
            double q = 0;
            double xx = 0;
            double qq = 0;
            double xq = 0;
            for (int cell = standard.start(rater); cell < standard.end(rater); cell++) {
                int stimulus = standard.stimulus(cell);
                double rating = standard.value(cell);
                double others = (sum[stimulus] - weight[rater] * (rating - bias[rater]))
                        / (total[stimulus] - weight[rater] + pull);
                x += rating;
                q += others;
                xx += rating * rating;
                qq += others * others;
                xq += rating * others;
            }
            lines[rater] = RaterLine.of(standard.count(rater), x, q, xx, qq, xq);
        }
    }

    private RatingHabit.Norms norms() {
        // Each sum starts from one imagined rater.
        double scatter = noiseVariance;
        double freedom = 1;
        double randomScatter = 10;
        double randomFreedom = 10;
        double randomMeans = 0.5;
        double randomRaters = 1;
        for (int rater : raters) {
            RaterLine line = lines[rater];
            scatter += attentive[rater] * line.scatter();
            freedom += attentive[rater] * line.freedom();
            randomScatter += random[rater] * line.scatter();
            randomFreedom += random[rater] * line.freedom();
            randomMeans += random[rater] * square(line.meanRating());
            randomRaters += random[rater];
        }
        return new RatingHabit.Norms(
                Math.max(LEAST_VARIANCE, scatter / freedom),
                biasVariance,
                randomScatter / randomFreedom,
                randomMeans / randomRaters);
    }

    @SuppressWarnings("EnumOrdinal") // The odds are in the order of Habit.values().
    private void judge() {
        RatingHabit.Norms norms = norms();
        double[] members = PRESUMED.clone();
        double[] odds = new double[HABITS.length];
        for (int rater : raters) {
            double[] constant = constants.computeIfAbsent(
                    lines[rater].freedom(),
                    df -> Arrays.stream(HABITS)
                            .mapToDouble(habit -> habit.constant(df))
                            .toArray());
            double telling = lines[rater].spread() / (lines[rater].spread() + HALF_TELLING * norms.scatter());
            double best = Double.NEGATIVE_INFINITY;
            int likeliest = 1;
            for (int habit = 0; habit < odds.length; habit++) {
                odds[habit] = logShare[habit]
                        + telling * (constant[habit] + HABITS[habit].logLikelihood(lines[rater], norms));
                best = Math.max(best, odds[habit]);
                likeliest = habit > 1 && odds[habit] > odds[likeliest] ? habit : likeliest;
            }
            double all = 0;
            for (int habit = 0; habit < odds.length; habit++) {
                odds[habit] = Math.exp(odds[habit] - best);
                all += odds[habit];
            }
            for (int habit = 0; habit < odds.length; habit++) {
                members[habit] += odds[habit] / all;
            }
            attentive[rater] = odds[0] / all;
            random[rater] = odds[RatingHabit.RANDOM.ordinal()] / all;
            otherwise[rater] = HABITS[likeliest];
        }
        // The model stands on most raters being attentive, so the others never outnumber them in the prior.
        members[0] = Math.max(members[0], Arrays.stream(members).sum() - members[0]);
        Arrays.setAll(logShare, habit -> Math.log(members[habit]));
    }

    /** Estimates each rater's bias and noise, and the panel's, toward which they are shrunk. */
    private void weigh() {
        double noise = 0;
        double freedom = 0;
        double biases = 0;
        double members = 1e-9;
        for (int rater : raters) {
            double offsets = 0;
            double squares = 0;
            double leverage = 0;
            for (int cell = standard.start(rater); cell < standard.end(rater); cell++) {
                int stimulus = standard.stimulus(cell);
                double offset = standard.value(cell) - quality[stimulus];
                offsets += offset;
                squares += square(offset - bias[rater]);
                leverage += weight[rater] / (total[stimulus] + 1e-9);
            }
            int n = standard.count(rater);
            double worth = n + noiseVariance / biasVariance;
            bias[rater] = offsets / worth;
            noise += attentive[rater] * squares;
            freedom += attentive[rater] * (n - leverage) * (1 - 1 / worth);
            biases += attentive[rater] * bias[rater];
            members += attentive[rater];
        }
        double biasSquares = 0;
        double biasFreedom = 0;
        double lineNoise = 0;
        double lineFreedom = 0;
        for (int rater : raters) {
            int n = lines[rater].n();
            bias[rater] -= biases / members;
            biasSquares += attentive[rater] * square(bias[rater]);
            biasFreedom += attentive[rater] * n / (n + noiseVariance / biasVariance);
            lineNoise += attentive[rater] * lines[rater].noise();
            lineFreedom += attentive[rater] * (n - 1);
        }
        noiseVariance = Math.max(LEAST_VARIANCE, (noise + 0.05) / (freedom + 0.1));
        biasVariance =
                Math.max(LEAST_VARIANCE, (biasSquares + 0.1 * noiseVariance) / (Math.max(0, biasFreedom - 1) + 1));
        double typical = Math.max(LEAST_VARIANCE, lineNoise / (lineFreedom + 1e-9));
        for (int rater : raters) {
            double own = (lines[rater].noise() / typical + NOISE_BELIEF) / (lines[rater].n() - 1 + NOISE_BELIEF);
            // Beyond twice the panel's it is no longer taste, and counts in full.
            double variance = 1 + OWN_NOISE_SHARE * (Math.min(own, 2) - 1) + Math.max(0, own - 2);
            weight[rater] = attentive[rater] / variance;
        }
    }

    boolean rejects(int rater) {
        return attentive[rater] < ATTENTIVE_FROM;
    }

    /** Each rater's probability of being attentive; NaN for one with no ratings. */
    double[] attentive() {
        double[] known = attentive.clone();
        Arrays.setAll(known, rater -> ratings.count(rater) > 0 ? attentive[rater] : Double.NaN);
        return known;
    }

    /** The values of rejected raters are there, with no weight. */
    PanelEstimate estimate() {
        double[] kept = new double[ratings.rows];
        double[] offset = new double[ratings.rows];
        double[] worth = new double[ratings.rows];
        Arrays.setAll(kept, rater -> rejects(rater) || ratings.count(rater) == 0 ? 0 : weight[rater]);
        Arrays.setAll(worth, rater -> ratings.count(rater) + noiseVariance / biasVariance);
        Arrays.setAll(offset, rater -> ratings.count(rater) == 0 ? Double.NaN : unit * bias[rater]);
        ValueMatrix unbiased = ratings.minus(
                Arrays.stream(offset).map(each -> BIAS_TAKEN * each).toArray());
        double[] scores = unbiased.weightedMeans(kept);
        double[] inconsistency = new double[ratings.rows];
        Arrays.setAll(inconsistency, rater -> Numbers.sdOverN(ratings.offsets(rater, scores)));
        double[] ci95 = CrowdIntervals.of(unbiased, kept, scores, worth, square(unit) * biasVariance);
        return new PanelEstimate(unbiased, kept, ci95, offset, inconsistency, attentive());
    }

    void report(RaterRemarks remarks) {
        for (int rater : raters) {
            if (rejects(rater) && !remarks.rejected(rater)) {
                remarks.reject(
                        rater,
                        "Rejected by the crowd model: the ratings " + otherwise[rater].symptom + " (slope "
                                + Numbers.text(lines[rater].slope(), 2)
                                + " against theirs, where 1 is usual). The probability of being attentive is "
                                + Numbers.text(attentive[rater], 3) + ".");
            }
        }
        long rejected = Arrays.stream(raters).filter(this::rejects).count();
        if (raters.length == 1 || raters.length == 2) {
            remarks.note("The crowd model needs three raters to judge any of them, so all count as attentive.");
        } else if (rejected > 0.4 * raters.length) {
            remarks.note(
                    "The crowd model rejected " + rejected + " of " + raters.length + " raters. It takes the largest"
                            + " group who agree to be right, which is unsafe with so many against them.");
        }
        if (raters.length > 0 && moved >= SETTLED) {
            remarks.note("The crowd model did not converge in " + MOST_ROUNDS + " rounds: the scores still moved by "
                    + Numbers.text(moved * unit, 5) + " in the last, whose result is given.");
        }
    }
}
