package vergence.video;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Short ways to encode in the tests of this package. These run in the test's own JVM, which is quicker. */
final class Views {
    static final Size FIT = new Size(720, 480);

    private Views() {}

    /** The pristine left and right views. */
    static List<EncodedView> both(Path folder, Footage footage, Trim trim, Size fit) {
        return encode(
                footage,
                trim,
                fit,
                Stream.of(Eye.values())
                        .map(eye -> request(folder, eye, Encoding.PRISTINE))
                        .toList());
    }

    static List<EncodedView> both(Path folder, Footage footage) {
        return both(folder, footage, Trim.WHOLE, FIT);
    }

    /** The pristine view of a file that stands for both eyes. */
    static EncodedView single(Path folder, Path file, Trim trim) {
        return encode(new Footage.Pair(file, file), trim, FIT, List.of(request(folder, Eye.LEFT, Encoding.PRISTINE)))
                .get(0);
    }

    static ViewRequest request(Path folder, Eye eye, Encoding encoding) {
        return new ViewRequest(eye, encoding, folder.resolve(UUID.randomUUID() + ".mp4"));
    }

    static List<EncodedView> encode(Footage footage, Trim trim, Size fit, List<ViewRequest> views) {
        try {
            return new EncodeTask()
                    .run(new EncodeRequest(footage, trim, fit, views), share -> {})
                    .views();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    static List<Integer> numbers(int first, int count) {
        return IntStream.range(first, first + count).boxed().toList();
    }
}
