package vergence.objective.planes;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_flann;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_calib3d.StereoSGBM;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Point;

/** Loads OpenCV, and moves numbers between its matrices and Java's arrays. */
public final class OpenCv {
    private static final String LOAD_LIBRARIES = "org.bytedeco.javacpp.loadlibraries";
    private static final String LINUX_LIBRARY_VERSION = ".so.413";

    private static boolean matcherLoaded;

    private OpenCv() {}

    /**
     * JavaCPP loads the matcher together with OpenCV's windowing module, which on Linux needs GTK. The matcher does not
     * use that module, so its libraries are loaded by name. No other thread may be loading a library meanwhile.
     */
    public static synchronized void loadStereoMatcher() {
        if (matcherLoaded || !Loader.getPlatform().startsWith("linux")) {
            return;
        }
        Loader.load(opencv_imgproc.class);
        Loader.load(opencv_flann.class);
        System.setProperty(LOAD_LIBRARIES, "false");
        try {
            for (String library : List.of(
                    "libopencv_features2d" + LINUX_LIBRARY_VERSION,
                    "libopencv_calib3d" + LINUX_LIBRARY_VERSION,
                    "libjniopencv_calib3d.so")) {
                File file = Loader.cacheResource(
                        opencv_core.class, "/org/bytedeco/opencv/" + Loader.getPlatform() + "/" + library);
                if (file == null) {
                    throw new IllegalStateException("This build of OpenCV has no " + library);
                }
                System.load(file.getAbsolutePath());
            }
            StereoSGBM.create().close();
            matcherLoaded = true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            System.clearProperty(LOAD_LIBRARIES);
        }
    }

    /** The samples row by row. */
    public static float[] floats(Mat picture) {
        try (Mat converted = new Mat()) {
            picture.convertTo(converted, opencv_core.CV_32F);
            float[] values = new float[converted.rows() * converted.cols()];
            new FloatPointer(converted.data()).get(values);
            return values;
        }
    }

    public static Mat matrix(float[] values, int width) {
        Mat matrix = new Mat(values.length / width, width, opencv_core.CV_32F);
        new FloatPointer(matrix.data()).put(values);
        return matrix;
    }

    /** Filters along the rows and then down the columns, mirroring the picture at its edges. */
    public static void filter(Mat from, Mat to, Mat across, Mat down) {
        try (Point centre = new Point(-1, -1)) {
            opencv_imgproc.sepFilter2D(
                    from, to, opencv_core.CV_32F, across, down, centre, 0, opencv_core.BORDER_REFLECT);
        }
    }
}
