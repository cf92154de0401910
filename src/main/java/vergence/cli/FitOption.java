package vergence.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vergence.platform.Problem;
import vergence.video.Size;

/** The {@code --fit} option, for commands that measure content features. */
final class FitOption {
    @Option(
            names = "--fit",
            paramLabel = "WxH",
            description =
                    "Take features after scaling down into this box, as a study of that size does. Default: as stored.")
    private @Nullable String box;

    @Nullable
    Size size() {
        if (box == null) {
            return null;
        }
        Matcher sides = Pattern.compile("([1-9]\\d{1,3})x([1-9]\\d{1,3})").matcher(box);
        if (!sides.matches()) {
            throw Problem.invalid("--fit takes a size such as 720x480, and got '" + box + "'.");
        }
        return new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    }
}
