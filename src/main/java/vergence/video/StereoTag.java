package vergence.video;

import org.bytedeco.ffmpeg.avutil.AVStereo3D;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;

/** What a container says about how its video holds two views. */
final class StereoTag {
    private StereoTag() {}

    /**
     * Whether the file is tagged as having its right view on the left or on top.
     *
     * @throws VideoException if the file says that it does not have the chosen layout
     */
    static boolean putsRightViewFirst(Demuxer demuxer, Layout chosen) {
        if ((demuxer.stream().disposition() & avformat.AV_DISPOSITION_MULTILAYER) != 0) {
            throw demuxer.refusal("holds its views as layers (MV-HEVC, or spatial video), which Vergence cannot"
                    + " separate. Export it side by side, or as a left and a right file.");
        }
        BytePointer data = demuxer.sideData(avcodec.AV_PKT_DATA_STEREO3D, 2 * Integer.BYTES);
        if (data == null) {
            return false;
        }
        var tag = new AVStereo3D(data);
        if (tag.type() != avutil.AV_STEREO3D_SIDEBYSIDE && tag.type() != avutil.AV_STEREO3D_TOPBOTTOM) {
            return false;
        }
        Layout tagged = tag.type() == avutil.AV_STEREO3D_SIDEBYSIDE ? Layout.SIDE_BY_SIDE : Layout.TOP_BOTTOM;
        if (tagged != chosen) {
            throw demuxer.refusal("is tagged as " + name(tagged) + ", but " + name(chosen)
                    + " was chosen. Choose the other layout, or export the file without the tag.");
        }
        return (tag.flags() & avutil.AV_STEREO3D_FLAG_INVERT) != 0;
    }

    private static String name(Layout layout) {
        return layout == Layout.SIDE_BY_SIDE ? "side-by-side" : "top-bottom";
    }
}
