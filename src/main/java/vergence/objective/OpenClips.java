package vergence.objective;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import vergence.video.Footage;
import vergence.video.LumaClip;
import vergence.video.Size;
import vergence.video.VideoException;

/** The open clips of one measurement, all of one size and length. Their planes are numbered in order of opening. */
final class OpenClips implements AutoCloseable {
    /** The numbers of two planes. */
    record Pair(int left, int right) {}

    private final List<LumaClip> open = new ArrayList<>();
    private final Map<Path, Integer> planeOfFile = new HashMap<>();
    private final Runnable alive;

    OpenClips(Runnable alive) {
        this.alive = alive;
    }

    /** A file that is named again is not decoded again. */
    int add(Path file, String role) {
        String name = role + " (" + file.getFileName() + ")";
        return planeOfFile.computeIfAbsent(
                file.toAbsolutePath().normalize(),
                path -> add(() -> LumaClip.storedBeside(open.isEmpty() ? null : open.get(0), path, name, alive)));
    }

    /** @param role goes before "left file" and "right file" in messages */
    Pair add(Original original, String role) {
        Size fit = original.fit();
        if (fit == null) {
            var pair = (Footage.Pair) original.footage();
            return new Pair(add(pair.left(), role + "left file"), add(pair.right(), role + "right file"));
        }
        int left = add(() -> LumaClip.ofSource(original.footage(), original.handling(), original.trim(), fit, alive));
        return new Pair(left, left + 1);
    }

    private int add(Supplier<LumaClip> opener) {
        int plane = open.stream().mapToInt(LumaClip::planes).sum();
        LumaClip clip = opener.get();
        open.add(clip);
        LumaClip first = open.get(0);
        if (!clip.size().equals(first.size())) {
            throw new VideoException("The clips differ in size: the " + first.name() + " is " + first.size()
                    + ", and the " + clip.name() + " is " + clip.size() + ". Scale one to the size of the other.");
        }
        if (clip.frames() != first.frames()) {
            throw unequalLength("the " + first.name() + " has " + first.frames() + " frames, and the " + clip.name()
                    + " has " + clip.frames());
        }
        return plane;
    }

    static VideoException unequalLength(String how) {
        return new VideoException("The clips differ in length: " + how + ". Cut them to the same frames.");
    }

    List<LumaClip> all() {
        return open;
    }

    Size size() {
        return open.get(0).size();
    }

    /** What a reader of the scores should know about the clips. */
    List<String> notes() {
        boolean mixed =
                open.stream().map(clip -> clip.coding().fullRange()).distinct().count() > 1;
        return mixed
                ? List.of("Some of the clips are stored in full range and some in limited range. Luma is compared as"
                        + " stored, so that difference counts as damage.")
                : List.of();
    }

    @Override
    public void close() {
        open.forEach(LumaClip::close);
    }
}
