package vergence.objective.cnn;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import vergence.video.Size;

/** Clips whose every sample is given by a formula of its frame and its place. */
final class Pictures {
    private Pictures() {}

    static Segments clip(Size size, int frames, IntBinaryOperator left, IntBinaryOperator right) {
        var remaining = IntStream.range(0, frames)
                .mapToObj(frame -> List.of(picture(size, frame, left), picture(size, frame, right)))
                .iterator();
        return new Segments(size, () -> remaining.hasNext() ? remaining.next() : List.of());
    }

    private static byte[] picture(Size size, int frame, IntBinaryOperator level) {
        byte[] picture = new byte[size.width() * size.height()];
        for (int place = 0; place < picture.length; place++) {
            picture[place] = (byte) level.applyAsInt(frame, place);
        }
        return picture;
    }
}
