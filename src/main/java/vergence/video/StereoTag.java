package vergence.video;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.ffmpeg.avutil.AVStereo3D;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about how it holds two views.
 *
 * @param layout null if it says nothing, or names a packing that cannot be separated
 * @param rightFirst whether the right view is on the left, on top, or in the base layer
 */
record StereoTag(@Nullable Layout layout, boolean rightFirst) {
    /** The container's word counts before the bitstream's, as it is the one that tools rewrite. */
    static StereoTag of(Demuxer demuxer, AVFrame first) {
        BytePointer stated = demuxer.sideData(avcodec.AV_PKT_DATA_STEREO3D, 2 * Integer.BYTES);
        AVFrameSideData coded = avutil.av_frame_get_side_data(first, avutil.AV_FRAME_DATA_STEREO3D);
        AVStereo3D container = stated == null ? null : new AVStereo3D(stated);
        AVStereo3D frame = coded == null ? null : new AVStereo3D(coded.data());
        int view = frame == null ? avutil.AV_STEREO3D_VIEW_UNSPEC : frame.view();
        boolean namesItsEye = view == avutil.AV_STEREO3D_VIEW_LEFT || view == avutil.AV_STEREO3D_VIEW_RIGHT;
        if ((demuxer.stream().disposition() & avformat.AV_DISPOSITION_MULTILAYER) != 0
                || (namesItsEye && Decoder.viewOf(first) >= 0)) {
            boolean rightIsPrimary = container != null && container.primary_eye() == avutil.AV_PRIMARY_EYE_RIGHT;
            return new StereoTag(Layout.MV_HEVC, namesItsEye ? view == avutil.AV_STEREO3D_VIEW_RIGHT : rightIsPrimary);
        }
        AVStereo3D tag = container == null ? frame : container;
        if (tag == null) {
            return new StereoTag(null, false);
        }
        boolean inverted = (tag.flags() & avutil.AV_STEREO3D_FLAG_INVERT) != 0;
        return switch (tag.type()) {
            case avutil.AV_STEREO3D_SIDEBYSIDE -> new StereoTag(Layout.SIDE_BY_SIDE, inverted);
            case avutil.AV_STEREO3D_TOPBOTTOM -> new StereoTag(Layout.TOP_BOTTOM, inverted);
            default -> new StereoTag(null, false);
        };
    }

    /**
     * The layout to read the file with.
     *
     * @throws VideoException if the tag contradicts the choice, or is needed and missing
     */
    Layout settle(Layout chosen, Demuxer demuxer, ViewGeometry whole) {
        if (chosen == Layout.AUTO) {
            if (layout == null) {
                throw demuxer.refusal("has no tag that says how it holds two views. Choose its layout: at "
                        + whole.describe() + " it " + suggestion(whole.aspect()));
            }
            return layout;
        }
        if (layout == null || chosen == Layout.MONO || chosen.unsqueezed() == layout) {
            return chosen;
        }
        throw demuxer.refusal(
                layout == Layout.MV_HEVC
                        ? "holds its views as layers (MV-HEVC, or spatial video), but " + chosen.words()
                                + " was chosen. Choose mv-hevc."
                        : "is tagged as " + layout.words() + ", but " + chosen.words()
                                + " was chosen. Choose the other layout, or export the file without the tag.");
    }

    private static String suggestion(double aspect) {
        if (aspect >= 2.5) {
            return "is probably side-by-side.";
        }
        if (aspect <= 1.05) {
            return "is probably top-bottom.";
        }
        return "could be half-side-by-side, half-top-bottom, side-by-side with narrow views, or mono (plain 2D).";
    }
}
