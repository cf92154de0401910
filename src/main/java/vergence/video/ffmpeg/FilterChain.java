package vergence.video.ffmpeg;

import java.util.Objects;
import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avfilter.AVFilterInOut;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avfilter;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** A chain of FFmpeg filters with one input and one output. Timestamps are in microseconds on both sides. */
public final class FilterChain implements AutoCloseable {
    private final AVFilterGraph graph = avfilter.avfilter_graph_alloc();
    private final AVFrame output = avutil.av_frame_alloc();
    private final AVFilterContext source;
    private final AVFilterContext sink;

    /** @param like has the size and format of every frame to come */
    public FilterChain(AVFrame like, String filters) {
        graph.nb_threads(1);
        // Unless it is stated here, the shape of the pixels is wiped from the frames.
        AVRational pixel = like.sample_aspect_ratio();
        String description = "buffer@in=video_size=" + like.width() + "x" + like.height() + ":pix_fmt=" + like.format()
                + ":pixel_aspect=" + pixel.num() + "/" + Math.max(1, pixel.den()) + ":colorspace=" + like.colorspace()
                + ":range=" + like.color_range() + ":time_base=1/1000000,"
                + filters + ",settb=1/1000000,buffersink@out";
        Ffmpeg.check(
                avfilter.avfilter_graph_parse_ptr(graph, description, (AVFilterInOut) null, null, null),
                "parse " + description);
        Ffmpeg.check(avfilter.avfilter_graph_config(graph, null), "set up " + description);
        source = avfilter.avfilter_graph_get_filter(graph, "buffer@in");
        sink = avfilter.avfilter_graph_get_filter(graph, "buffersink@out");
    }

    /** Takes the next frame, which stays the caller's, or null at the end. */
    public void push(@Nullable AVFrame frame) {
        Ffmpeg.check(
                avfilter.av_buffersrc_add_frame_flags(source, frame, avfilter.AV_BUFFERSRC_FLAG_KEEP_REF),
                "filter a frame");
    }

    /** The next frame, valid until the next call, or null if there is none yet. */
    @Nullable
    public AVFrame pull() {
        avutil.av_frame_unref(output);
        int status = avfilter.av_buffersink_get_frame(sink, output);
        if (Ffmpeg.isDrained(status)) {
            return null;
        }
        Ffmpeg.check(status, "filter a frame");
        return output;
    }

    /** For chains that answer each frame at once. */
    public AVFrame apply(AVFrame frame) {
        push(frame);
        return Objects.requireNonNull(pull(), "The filters held a frame back");
    }

    @Override
    public void close() {
        avutil.av_frame_free(output);
        avfilter.avfilter_graph_free(graph);
    }
}
