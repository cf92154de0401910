package vergence.video;

import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import vergence.video.ffmpeg.Ffmpeg;
import vergence.video.frames.Picture;
import vergence.video.frames.PicturePair;

/** Puts two encoded views side by side in one near-lossless file, for browsers that can only play a plain video. */
public final class Packer {
    record Request(Path left, Path right, Path output) {}

    private Packer() {}

    /**
     * Works in a child JVM. The views must be alike in size, rate and length, as those of a stimulus are.
     *
     * @throws VideoException if they are not
     */
    public static EncodedView pack(Path left, Path right, Path output) {
        return ChildJvm.run(new Task(), new Request(left, right, output), progress -> {});
    }

    static final class Task implements ChildTask<Request, EncodedView> {
        private static final Size UNSCALED = new Size(8192, 8192);

        @Override
        public Class<Request> inputType() {
            return Request.class;
        }

        @Override
        public Class<EncodedView> outputType() {
            return EncodedView.class;
        }

        @Override
        public EncodedView run(Request request, DoubleConsumer progress) {
            Ffmpeg.quieten();
            var views = new Footage.Pair(request.left(), request.right());
            var output = new ViewRequest(Eye.LEFT, Encoding.PRISTINE, request.output());
            try (StereoClip clip = StereoClip.open(views, Trim.WHOLE, UNSCALED, () -> progress.accept(0));
                    var encoder = new ViewEncoder(output, doubled(clip.size()), clip.rate())) {
                for (int frame = 0; frame < clip.frames(); frame++) {
                    Picture packed = sideBySide(clip.next());
                    encoder.write(new PicturePair(packed, packed));
                    progress.accept((double) frame / clip.frames());
                }
                return encoder.finish();
            }
        }
    }

    private static Size doubled(Size view) {
        return new Size(2 * view.width(), view.height());
    }

    private static Picture sideBySide(PicturePair views) {
        Picture left = views.left();
        Picture right = views.right();
        var packed = new Picture(2 * left.width, left.height);
        int width = left.width;
        join(left.luma, right.luma, packed.luma, width);
        join(left.cb, right.cb, packed.cb, width / 2);
        join(left.cr, right.cr, packed.cr, width / 2);
        return packed;
    }

    private static void join(byte[] left, byte[] right, byte[] both, int width) {
        for (int row = 0; row < left.length; row += width) {
            System.arraycopy(left, row, both, 2 * row, width);
            System.arraycopy(right, row, both, 2 * row + width, width);
        }
    }
}
