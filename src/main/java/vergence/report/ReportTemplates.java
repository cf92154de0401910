package vergence.report;

import io.quarkus.qute.Engine;
import io.quarkus.qute.RawString;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.qute.ValueResolvers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import vergence.report.charts.Svg;

/** The Qute templates in the resource folder {@code report}. They have their own engine, as commands start no Quarkus. */
final class ReportTemplates {
    private static final Engine ENGINE = Engine.builder()
            .addDefaults()
            .addValueResolver(ValueResolvers.rawResolver())
            .addValueResolver(new ReflectionValueResolver())
            .addResultMapper((value, expression) -> html(value))
            // Rendering waits for nothing, so a limit could only fail a large report on a busy machine.
            .useAsyncTimeout(false)
            .timeout(Long.MAX_VALUE)
            .build();

    static {
        for (String name : List.of("standalone", "sections", "block", "links")) {
            ENGINE.putTemplate(name, ENGINE.parse(resource(name + ".html"), null, name));
        }
    }

    private ReportTemplates() {}

    static TemplateInstance named(String name) {
        return ENGINE.getTemplate(name).instance();
    }

    static String resource(String file) {
        try (InputStream in = Objects.requireNonNull(ReportTemplates.class.getResourceAsStream("/report/" + file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Escapes as the charts do. Qute's own escaper would let a name's control characters through. */
    private static String html(Object value) {
        if (value instanceof RawString raw) {
            return raw.getValue();
        }
        return Svg.escape(String.valueOf(value instanceof Supplier<?> later ? later.get() : value));
    }
}
