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
        return run(new EncodeTask(), new EncodeRequest(footage, trim, fit, pristine(folder)));
    }

    static List<EncodedView> both(Path folder, Footage footage, Handling handling, Trim trim) {
        return run(new EncodeTask(), new EncodeRequest(footage, handling, trim, FIT, pristine(folder)));
    }

    /** The size to fit is small, to show that it is ignored. */
    static List<EncodedView> adopted(Path folder, Footage footage, Handling handling, Trim trim) {
        return run(new AdoptTask(), new EncodeRequest(footage, handling, trim, new Size(32, 32), pristine(folder)));
    }

    private static List<ViewRequest> pristine(Path folder) {
        return Stream.of(Eye.values())
                .map(eye -> request(folder, eye, Encoding.PRISTINE))
                .toList();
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
        return run(new EncodeTask(), new EncodeRequest(footage, trim, fit, views));
    }

    private static List<EncodedView> run(ChildTask<EncodeRequest, EncodeTask.Result> task, EncodeRequest request) {
        try {
            return task.run(request, share -> {}).views();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    static List<Integer> numbers(int first, int count) {
        return IntStream.range(first, first + count).boxed().toList();
    }
}
