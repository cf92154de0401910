package vergence.video;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refuses settings that make no sense, before any work starts. */
final class RequestRules {
    static final int MAX_FIT = 4096;
    private static final int MAX_START_SECONDS = 86_400;
    private static final int MAX_FRAME_OFFSET = 100_000;

    private RequestRules() {}

    static void check(EncodeRequest request) {
        checkRange("width to fit", request.fit().width(), ViewGeometry.MIN_SIDE, MAX_FIT);
        checkRange("height to fit", request.fit().height(), ViewGeometry.MIN_SIDE, MAX_FIT);
        check(request.trim());
        check(request.handling().alignmentOrNone());
        if (request.footage() instanceof Footage.Rendered rendered
                && !Scenes.names().contains(rendered.scene())) {
            throw new VideoException("There is no scene called \"" + rendered.scene() + "\". The scenes are "
                    + String.join(", ", Scenes.names()) + ".");
        }
        request.views().forEach(view -> check(view.encoding()));
        if (request.views().stream().map(ViewRequest::output).distinct().count()
                < request.views().size()) {
            throw new IllegalArgumentException("Two views have the same output file");
        }
    }

    static void check(Trim trim) {
        checkRange("start in seconds", trim.start(), 0, MAX_START_SECONDS);
        checkRange("duration in seconds", trim.duration(), 0.001, FrameRange.MAX_SECONDS);
    }

    static void check(Alignment alignment) {
        checkRange("vertical shift in pixels", alignment.verticalPx(), -MAX_FIT, MAX_FIT);
        checkRange("horizontal shift in pixels", alignment.horizontalPx(), -MAX_FIT, MAX_FIT);
        checkRange("frame offset", alignment.frameOffset(), -MAX_FRAME_OFFSET, MAX_FRAME_OFFSET);
    }

    private static void check(Encoding encoding) {
        if (Stream.of(encoding.qp(), encoding.crf(), encoding.kbps())
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            throw new VideoException("An encoding takes only one of a QP, a CRF and a bit rate.");
        }
        checkRange("QP", encoding.qp(), 1, 51);
        checkRange("CRF", encoding.crf(), 1, 51);
        checkRange("bit rate in kbps", encoding.kbps(), 1, 200_000);
        checkRange("blur", encoding.blur(), 0, 100);
        checkRange("downscale factor", encoding.downscale(), 1, 64);
    }

    static void checkRange(String name, @Nullable Number value, double min, double max) {
        if (value != null && !(value.doubleValue() >= min && value.doubleValue() <= max)) {
            throw new VideoException("The " + name + " must be between " + MessageText.number(min) + " and "
                    + MessageText.number(max) + ", but is " + MessageText.number(value.doubleValue()) + ".");
        }
    }
}
