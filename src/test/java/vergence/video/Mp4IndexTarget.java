package vergence.video;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import vergence.fuzz.FuzzTarget;
import vergence.fuzz.Mutations;

/**
 * An MP4 file whose index is damaged is refused with a {@link VideoException}, or goes the way of a supplied stimulus:
 * its timeline is read, and where its pictures can be delivered as they are, it is repackaged and indexed again.
 */
public final class Mp4IndexTarget implements FuzzTarget {
    @Override
    public List<byte[]> seeds(Path folder) throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (String flags : List.of("+faststart", "-faststart", "+frag_keyframe+empty_moov")) {
            Path file = folder.resolve("seed" + seeds.size() + ".mp4");
            FfmpegProgram.run(
                    "-f",
                    "lavfi",
                    "-i",
                    "testsrc2=s=32x32:r=25:d=0.32",
                    "-c:v",
                    "libx264",
                    "-pix_fmt",
                    "yuv420p",
                    "-g",
                    "4",
                    "-bf",
                    "2",
                    "-movflags",
                    flags,
                    file.toString());
            seeds.add(Files.readAllBytes(file));
        }
        return seeds;
    }

    @Override
    public byte[] mutate(byte[] seed, RandomGenerator random) {
        List<int[]> indexBoxes = new ArrayList<>();
        ByteBuffer boxes = ByteBuffer.wrap(seed);
        for (int at = 0; at < seed.length; at += boxes.getInt(at)) {
            if (new String(seed, at + 4, 4, StandardCharsets.US_ASCII).matches("moov|moof|mfra")) {
                indexBoxes.add(new int[] {at, at + boxes.getInt(at)});
            }
        }
        byte[] changed = seed;
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int[] box = Mutations.anyOf(indexBoxes, random);
            changed = Mutations.inPlace(changed, box[0], box[1], random);
        }
        return random.nextInt(10) == 0 ? Mutations.ofBytes(changed, random) : changed;
    }

    @Override
    public boolean accepts(Path file) throws IOException {
        Path view = Files.createTempFile("vergence-fuzz", ".mp4");
        try {
            Tracks tracks = Tracks.of(new Footage.Packed(file, Layout.MONO), Handling.NONE, Trim.WHOLE, () -> {});
            tracks.range(Trim.WHOLE, 0);
            Remuxer remuxer = new Remuxer(tracks.left(), tracks.rate(), () -> {});
            if (remuxer.obstacle().isEmpty()) {
                remuxer.write(view);
            }
            return true;
        } catch (VideoException refusal) {
            return false;
        } finally {
            Files.delete(view);
        }
    }
}
