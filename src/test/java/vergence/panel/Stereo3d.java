package vergence.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** FFmpeg's stereo3d filter, as the judge of composed pictures. It starts from the views as the browser converts them. */
final class Stereo3d {
    private final Path folder;

    Stereo3d(BufferedImage left, BufferedImage right, Path folder) throws IOException {
        this.folder = folder;
        ImageIO.write(left, "png", folder.resolve("left.png").toFile());
        ImageIO.write(right, "png", folder.resolve("right.png").toFile());
    }

    /** @param format one of the filter's output formats */
    BufferedImage compose(String format) throws IOException {
        // The filter interleaves at twice the height. A screen has no rows to spare, so each eye gets every other one.
        String views = format.equals("irl") ? "[0]field=top[l];[1]field=bottom[r];[l][r]" : "";
        String graph = views + "hstack,format=rgb24,stereo3d=sbsl:" + format;
        Process ffmpeg = new ProcessBuilder(
                        ("ffmpeg -nostdin -y -v error -i left.png -i right.png -lavfi " + graph + " out.png")
                                .split(" ", -1))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(ffmpeg.getInputStream().readAllBytes(), UTF_8);
        assertThat(ffmpeg.onExit().join().exitValue()).as(log).isZero();
        return ImageIO.read(folder.resolve("out.png").toFile());
    }

    /** In any channel of any pixel, out of 255. */
    static int largestDifference(BufferedImage one, BufferedImage other) {
        assertThat(one.getWidth() + "x" + one.getHeight()).isEqualTo(other.getWidth() + "x" + other.getHeight());
        int largest = 0;
        for (int y = 0; y < one.getHeight(); y++) {
            for (int x = 0; x < one.getWidth(); x++) {
                for (int shift = 0; shift < 32; shift += 8) {
                    int difference = ((one.getRGB(x, y) >> shift) & 255) - ((other.getRGB(x, y) >> shift) & 255);
                    largest = Math.max(largest, Math.abs(difference));
                }
            }
        }
        return largest;
    }
}
