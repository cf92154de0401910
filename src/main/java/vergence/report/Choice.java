package vergence.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Method;
import vergence.analysis.Scoring;
import vergence.analysis.Screen;
import vergence.platform.Problem;
import vergence.study.RatingKind;
import vergence.study.Scale;

/** A method and a screen to use on every scale. Where one is null, each scale keeps its own from the design. */
public record Choice(@Nullable Method method, @Nullable Screen screen) {

    /** From the parameters of an address, where absent and empty both mean "as designed". */
    public static Choice parse(@Nullable String method, @Nullable String screen) {
        try {
            return new Choice(
                    method == null || method.isBlank() ? null : Method.named(method),
                    screen == null || screen.isBlank() ? null : Screen.named(screen));
        } catch (IllegalArgumentException unknown) {
            throw Problem.invalid(unknown.getMessage() + ".");
        }
    }

    /** What to append to an address so that it keeps this choice. */
    public String query() {
        List<String> parameters = new ArrayList<>();
        if (method != null) {
            parameters.add("method=" + method.id());
        }
        if (screen != null) {
            parameters.add("screen=" + screen.id());
        }
        return parameters.isEmpty() ? "" : "?" + String.join("&", parameters);
    }

    public boolean asDesigned() {
        return method == null && screen == null;
    }

    /** Keeps downloads under different choices from overwriting each other. */
    String fileSuffix() {
        return (method == null ? "" : "-" + method.id()) + (screen == null ? "" : "-" + screen.id());
    }

    Scoring scoring(Scale scale, RatingKind rating) {
        return new Scoring(
                method == null ? Method.named(scale.method()) : method,
                screen == null ? Screen.named(scale.screen()) : screen,
                rating.top());
    }
}
