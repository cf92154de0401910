package vergence.panel.checks;

import java.util.List;

/** The opening of a view, as the player's frame index describes it. A file can be cut without encoding it again. */
record Excerpt(String codec, String description, int width, int height, double frameRate, List<Sample> samples) {
    record Sample(long offset, int size, int frame, boolean key) {}

    /** The fewest frames that last this long, if the views do, and after which neither has a frame outstanding. */
    static int length(Excerpt left, Excerpt right, double seconds) {
        int frames = 0;
        int latest = -1;
        while (frames < left.samples.size() && (frames < seconds * left.frameRate || latest >= frames)) {
            latest = Math.max(latest, Math.max(left.samples.get(frames).frame, right.samples.get(frames).frame));
            frames++;
        }
        return frames;
    }

    Excerpt first(int frames) {
        return new Excerpt(codec, description, width, height, frameRate, samples.subList(0, frames));
    }

    /** How much of the file's start holds these frames. */
    long bytes() {
        return samples.stream()
                .mapToLong(sample -> sample.offset + sample.size)
                .max()
                .orElse(0);
    }
}
