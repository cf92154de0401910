package vergence.bench;

import static org.bytedeco.opencv.global.opencv_core.CV_32F;
import static org.bytedeco.opencv.global.opencv_core.CV_8U;
import static org.bytedeco.opencv.global.opencv_core.addWeighted;
import static org.bytedeco.opencv.global.opencv_core.divide;
import static org.bytedeco.opencv.global.opencv_core.multiply;
import static org.bytedeco.opencv.global.opencv_core.subtract;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.DoubleAdder;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Rect;
import org.bytedeco.opencv.opencv_core.Size;
import vergence.video.LumaClip;

/** The textbook SSIM in OpenCV: whole frames in single precision, with one thread's buffers kept from frame to frame. */
final class PlainSsim {
    private final Mat bytesX;
    private final Mat bytesY;
    private final Mat x = new Mat();
    private final Mat y = new Mat();
    private final Mat meanX = new Mat();
    private final Mat meanY = new Mat();
    private final Mat xx = new Mat();
    private final Mat yy = new Mat();
    private final Mat xy = new Mat();
    private final Mat product = new Mat();
    private final Size window = new Size(11, 11);

    private PlainSsim(int width, int height) {
        bytesX = new Mat(height, width, CV_8U);
        bytesY = new Mat(height, width, CV_8U);
    }

    /** The mean over both eyes. Each has half of the cores, and each thread takes its eye's next frame. */
    static double of(List<Path> references, List<Path> tests) throws InterruptedException, ExecutionException {
        DoubleAdder sum = new DoubleAdder();
        Rig.together(2, eye -> {
            try (LumaClip reference = LumaClip.storedBeside(null, references.get(eye), "reference", () -> {});
                    LumaClip test = LumaClip.storedBeside(null, tests.get(eye), "test", () -> {})) {
                Rig.together(Rig.CORES_AN_EYE, thread -> sum.add(sumOfShare(reference, test) / reference.frames()));
            }
        });
        return sum.sum() / 2;
    }

    @SuppressWarnings("try") // The scope frees the matrices made inside it without being named.
    private static double sumOfShare(LumaClip reference, LumaClip test) {
        try (var scope = new PointerScope()) {
            var plain = new PlainSsim(reference.size().width(), reference.size().height());
            double sum = 0;
            while (plain.read(reference, test)) {
                sum += plain.score();
            }
            return sum;
        }
    }

    private boolean read(LumaClip reference, LumaClip test) {
        synchronized (reference) {
            return reference.read(bytesX.data()) && test.read(bytesY.data());
        }
    }

    private double score() {
        bytesX.convertTo(x, CV_32F);
        bytesY.convertTo(y, CV_32F);
        opencv_imgproc.GaussianBlur(x, meanX, window, 1.5);
        opencv_imgproc.GaussianBlur(y, meanY, window, 1.5);
        multiply(x, x, product);
        opencv_imgproc.GaussianBlur(product, xx, window, 1.5);
        multiply(y, y, product);
        opencv_imgproc.GaussianBlur(product, yy, window, 1.5);
        multiply(x, y, product);
        opencv_imgproc.GaussianBlur(product, xy, window, 1.5);
        multiply(meanX, meanY, product);
        multiply(meanX, meanX, meanX);
        multiply(meanY, meanY, meanY);
        subtract(xx, meanX, xx);
        subtract(yy, meanY, yy);
        addWeighted(xy, 2, product, -2, 58.5225, xy);
        product.convertTo(product, CV_32F, 2, 6.5025);
        multiply(product, xy, product);
        addWeighted(meanX, 1, meanY, 1, 6.5025, meanX);
        addWeighted(xx, 1, yy, 1, 58.5225, xx);
        multiply(meanX, xx, xx);
        divide(product, xx, product);
        return opencv_core
                .mean(product.apply(new Rect(5, 5, product.cols() - 10, product.rows() - 10)))
                .get(0);
    }
}
