package vergence.video.frames;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import vergence.video.ffmpeg.Ffmpeg;

/** One frame of one eye: planar 8-bit 4:2:0, BT.709, limited range, of even size. Not changed once it is shared. */
public final class Picture {
    public final int width;
    public final int height;
    public final byte[] luma;
    public final byte[] cb;
    public final byte[] cr;

    public Picture(int width, int height) {
        this.width = width;
        this.height = height;
        luma = new byte[width * height];
        cb = new byte[luma.length / 4];
        cr = new byte[luma.length / 4];
    }

    public static Picture copyOf(AVFrame frame) {
        var picture = new Picture(frame.width(), frame.height());
        picture.forEachRow(frame, BytePointer::get);
        return picture;
    }

    public byte[][] planes() {
        return new byte[][] {luma, cb, cr};
    }

    /** Replaces what the frame holds with a copy of this picture. */
    public void copyTo(AVFrame frame) {
        avutil.av_frame_unref(frame);
        frame.width(width).height(height).format(avutil.AV_PIX_FMT_YUV420P);
        frame.colorspace(avutil.AVCOL_SPC_BT709).color_range(avutil.AVCOL_RANGE_MPEG);
        frame.chroma_location(avutil.AVCHROMA_LOC_LEFT);
        Ffmpeg.check(avutil.av_frame_get_buffer(frame, 0), "allocate a frame");
        forEachRow(frame, BytePointer::put);
    }

    /** The sum of squared differences between this luma plane and the frame's. */
    public long squaredError(AVFrame frame) {
        BytePointer plane = frame.data(0);
        long stride = frame.linesize(0);
        byte[] row = new byte[width];
        long total = 0;
        for (int y = 0; y < height; y++) {
            plane.position(y * stride).get(row);
            int start = y * row.length;
            int sum = 0;
            for (int x = 0; x < row.length; x++) {
                int difference = (row[x] & 0xff) - (luma[start + x] & 0xff);
                sum += difference * difference;
            }
            total += sum;
        }
        return total;
    }

    private interface RowCopy {
        void copy(BytePointer row, byte[] plane, int offset, int length);
    }

    private void forEachRow(AVFrame frame, RowCopy action) {
        byte[][] planes = planes();
        for (int p = 0; p < planes.length; p++) {
            int length = p == 0 ? width : width / 2;
            BytePointer data = frame.data(p);
            long stride = frame.linesize(p);
            for (int y = 0; y * length < planes[p].length; y++) {
                action.copy(data.position(y * stride), planes[p], y * length, length);
            }
        }
    }
}
