package vergence.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ScorecardTest {
    private record Printed(int status, JsonNode json, String err) {
        String at(String pointer) {
            return json.at(pointer).toString();
        }
    }

    private static Printed run(Scorecard.Benchmark benchmark) throws IOException {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = Scorecard.run(benchmark, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
        return new Printed(status, new ObjectMapper().readTree(out.toByteArray()), err.toString(UTF_8));
    }

    @Test
    void printsMediansAndRatiosWithTheirRanges() throws IOException {
        var ours = new Repeats(List.of(9.0, 2.0, 4.0));
        var baseline = new Repeats(List.of(10.0, 16.0, 12.0));
        Printed printed = run(card -> card.put("seconds", ours)
                .put("even", new Repeats(List.of(4000.0, 1000.0, 2000.4, 3000.0)))
                .ratio("vs", ours, baseline)
                .limit("vs", Limit.atMost(0.5)));

        assertThat(printed.status()).isZero();
        assertThat(printed.at("/seconds")).isEqualTo("4.0");
        assertThat(printed.at("/seconds_range")).isEqualTo("[2.0,9.0]");
        assertThat(printed.at("/even")).isEqualTo("2500");
        assertThat(printed.at("/vs")).isEqualTo("0.3333");
        assertThat(printed.at("/vs_range")).isEqualTo("[0.125,0.9]");
        assertThat(printed.at("/limits")).isEqualTo("{\"vs\":\"at most 0.5\"}");
        assertThat(printed.at("/missed")).isEqualTo("[]");
        assertThat(printed.err()).isEmpty();
    }

    @Test
    void exitsWithOneAndNamesEachMissEvenIfRoundingHidesIt() throws IOException {
        Printed printed = run(card -> {
            card.put("ratio", 1.10001).limit("ratio", Limit.atMost(1.1));
            card.put("lost", 0).limit("lost", Limit.ZERO);
            card.section("coverage").put("ten", 0.98).limit("ten", Limit.between(0.93, 0.97));
        });

        assertThat(printed.status()).isEqualTo(1);
        assertThat(printed.at("/missed")).isEqualTo("[\"ratio\",\"coverage/ten\"]");
        assertThat(printed.err().lines())
                .containsExactly(
                        "Missed: ratio is 1.10001, and must be at most 1.1.",
                        "Missed: coverage/ten is 0.98, and must be from 0.93 to 0.97.");
    }

    @Test
    void aFigureThatIsAbsentOrNoNumberMissesItsLimit() throws IOException {
        Printed printed = run(card -> card.put("nan", Double.NaN)
                .put("words", "0")
                .limit("nan", Limit.atMost(1))
                .limit("words", Limit.ZERO)
                .limit("absent", Limit.ZERO));

        assertThat(printed.status()).isEqualTo(1);
        assertThat(printed.at("/missed")).isEqualTo("[\"nan\",\"words\",\"absent\"]");
    }

    @Test
    void limitsIncludeTheirEndsExceptUnder() {
        assertThat(List.of(Limit.atMost(2), Limit.atLeast(2), Limit.between(2, 3), Limit.between(1, 2)))
                .allMatch(limit -> limit.allows().test(2));
        assertThat(List.of(Limit.under(2), Limit.atLeast(2.1), Limit.between(2.1, 3), Limit.ZERO))
                .noneMatch(limit -> limit.allows().test(2));
    }

    @Test
    void aBrokenBenchmarkExitsWithTwoAndKeepsWhatItMeasured() throws IOException {
        Printed printed = run(card -> {
            card.put("lost", 0).limit("lost", Limit.ZERO);
            throw new IOException("wrk failed");
        });

        assertThat(printed.status()).isEqualTo(2);
        assertThat(printed.at("/lost")).isEqualTo("0");
        assertThat(printed.at("/finished")).isEqualTo("false");
        assertThat(printed.err()).contains("wrk failed");
    }

    @Test
    void aBenchmarkWithoutALimitIsBroken() throws IOException {
        assertThat(run(card -> card.put("lost", 0)).status()).isEqualTo(2);
    }

    @Test
    void gaugesTakeTurnsAtLeastThreeTimes() throws Exception {
        var clock = new AtomicInteger();

        assertThat(Repeats.inTurns(3, clock::incrementAndGet, clock::incrementAndGet))
                .extracting(Repeats::values)
                .containsExactly(List.of(1.0, 3.0, 5.0), List.of(2.0, 4.0, 6.0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Repeats.inTurns(2, clock::incrementAndGet))
                .withMessageContaining("at least 3 times");
    }
}
