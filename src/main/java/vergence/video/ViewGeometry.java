package vergence.video;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;

/**
 * Where one view lies in a decoded frame, and its shape.
 *
 * @param upright the filters that turn the frame the way a player shows it
 * @param size of the view in the upright frame, in stored pixels
 * @param pixelAspect width over height of one upright pixel
 */
record ViewGeometry(List<String> upright, int x, int y, Size size, double pixelAspect) {
    static final int MIN_SIDE = 16;

    /** The whole frame. */
    static ViewGeometry of(Demuxer demuxer, AVFrame frame) {
        int[] matrix = displayMatrix(demuxer);
        List<String> filters = new ArrayList<>();
        boolean transposed = Math.abs(matrix[1]) > Math.abs(matrix[0]);
        int across = transposed ? matrix[3] : matrix[0];
        int down = transposed ? matrix[1] : matrix[4];
        if (Math.abs(transposed ? matrix[0] : matrix[1]) > Math.abs(across) / 100) {
            throw demuxer.refusal("is rotated by an angle that is not a multiple of 90 degrees. Export it upright.");
        }
        if (transposed) {
            filters.add("transpose=cclock_flip");
        }
        if (across < 0) {
            filters.add("hflip");
        }
        if (down < 0) {
            filters.add("vflip");
        }
        double aspect = demuxer.pixelAspect(frame);
        return transposed
                ? new ViewGeometry(filters, 0, 0, new Size(frame.height(), frame.width()), 1 / aspect)
                : new ViewGeometry(filters, 0, 0, new Size(frame.width(), frame.height()), aspect);
    }

    /** Maps a stored point (p, q) to the shown point (m0 p + m3 q, m1 p + m4 q). */
    private static int[] displayMatrix(Demuxer demuxer) {
        int[] matrix = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        BytePointer data = demuxer.sideData(avcodec.AV_PKT_DATA_DISPLAYMATRIX, Integer.BYTES * matrix.length);
        if (data != null) {
            new IntPointer(data).get(matrix);
        }
        return matrix;
    }

    /** One eye's half. An odd row or column in the middle belongs to neither. */
    ViewGeometry half(Layout layout, Eye eye) {
        boolean sideBySide = layout.unsqueezed() == Layout.SIDE_BY_SIDE;
        Size half = sideBySide ? new Size(size.width() / 2, size.height()) : new Size(size.width(), size.height() / 2);
        double stretch = sideBySide ? 2 : 0.5;
        // A file may state the squeeze itself, as the shape of its pixels. It is undone only once.
        boolean squeezed = layout != layout.unsqueezed() && Math.abs(pixelAspect / stretch - 1) > 0.01;
        double aspect = squeezed ? pixelAspect * stretch : pixelAspect;
        return eye == Eye.LEFT
                ? new ViewGeometry(upright, 0, 0, half, aspect)
                : new ViewGeometry(upright, size.width() - half.width(), size.height() - half.height(), half, aspect);
    }

    /** The part that the other view shows too, if this view's picture sits so much further right and lower. */
    ViewGeometry overlap(int across, int down) {
        if (Math.abs(across) > size.width() / 2 || Math.abs(down) > size.height() / 2) {
            throw new VideoException("The alignment shifts the views by " + Math.abs(across) + " px across and "
                    + Math.abs(down) + " px down, which is more than half of their size, " + size + ".");
        }
        var shared = new Size(size.width() - Math.abs(across), size.height() - Math.abs(down));
        return new ViewGeometry(upright, x + Math.max(0, across), y + Math.max(0, down), shared, pixelAspect);
    }

    /** Width over height of the view as it is shown. */
    double aspect() {
        return size.width() * pixelAspect / size.height();
    }

    /** The size at which a player shows the view: pixels are made square by stretching, which loses none. */
    Size shownSize() {
        int width = (int) Math.round(size.width() * Math.max(1, pixelAspect));
        int height = (int) Math.round(size.height() / Math.min(1, pixelAspect));
        return within(new Size(width, height), new Size(RequestRules.MAX_FIT, RequestRules.MAX_FIT));
    }

    /** The largest even size with square pixels that fits, and that enlarges the view along neither axis. */
    Size fittedInto(Size fit) {
        return within(size, fit);
    }

    private Size within(Size most, Size fit) {
        var even = new Size(size.width() & ~1, size.height() & ~1);
        if (pixelAspect == 1
                && even.width() <= fit.width()
                && even.height() <= fit.height()
                && Math.min(even.width(), even.height()) >= MIN_SIDE) {
            return even;
        }
        return fitted(aspect(), new Size(Math.min(fit.width(), most.width()), Math.min(fit.height(), most.height())));
    }

    /** The largest even size of this shape inside the bounds. */
    static Size fitted(double aspect, Size bounds) {
        double height = Math.min(bounds.height(), bounds.width() / aspect);
        var fitted = new Size(even(height * aspect, bounds.width()), even(height, bounds.height()));
        if (Math.min(fitted.width(), fitted.height()) < MIN_SIDE) {
            throw new VideoException(
                    "Each view would be only " + fitted + ", and it needs at least " + MIN_SIDE + " pixels a side.");
        }
        return fitted;
    }

    private static int even(double length, int limit) {
        return (int) Math.min(2 * Math.round(length / 2), limit & ~1);
    }

    /** The filter that cuts the view out. It drops a last odd row or column if that spares resampling the rest. */
    String crop(Size target) {
        var evenSize = new Size(size.width() & ~1, size.height() & ~1);
        Size kept = evenSize.equals(target) ? evenSize : size;
        return "crop=" + kept.width() + ":" + kept.height() + ":" + x + ":" + y + ":exact=1";
    }

    boolean hasSameShapeAs(ViewGeometry other) {
        return size.equals(other.size) && Math.abs(pixelAspect / other.pixelAspect - 1) < 0.001;
    }

    String describe() {
        return pixelAspect == 1
                ? size.toString()
                : size + " with a pixel aspect ratio of " + MessageText.number(pixelAspect);
    }
}
