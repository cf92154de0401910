package vergence.video;

import java.util.stream.Collectors;

/** The encoder's own settings as arguments of the ffmpeg program, so that a benchmark's two sides cannot drift apart. */
public final class X264Settings {
    public static final String SCALER = Converter.SCALER;

    private X264Settings() {}

    public static String arguments(Encoding encoding) {
        return ViewEncoder.x264Options(encoding).entrySet().stream()
                .map(option -> "-" + option.getKey() + ":v " + option.getValue())
                .collect(Collectors.joining(" ", "-c:v libx264 -threads 1 ", ""));
    }
}
