package vergence.video;

/** Lets tests in other packages run the ffmpeg program. */
public final class FfmpegJudge {
    private FfmpegJudge() {}

    /** Returns all that it printed. Text is split at spaces; a path is one argument. */
    public static byte[] run(Object... parts) {
        return FfmpegProgram.run(parts);
    }
}
