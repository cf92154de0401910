package vergence.video;

import vergence.video.frames.FrameRate;

/** The frames that a trim selects. */
record FrameRange(int first, int count) {
    static final int MAX_SECONDS = 600;

    static FrameRange of(Trim trim, FrameRate rate, long available) {
        double perSecond = rate.perSecond();
        String length = "the clip is only " + MessageText.number(available / perSecond) + " s long.";
        long first = Math.round(trim.start() * perSecond);
        if (first >= available) {
            throw new VideoException("The trim starts at " + MessageText.number(trim.start()) + " s, but " + length);
        }
        long count = available - first;
        Double duration = trim.duration();
        if (duration != null) {
            long wanted = Math.max(1, Math.round(duration * perSecond));
            // Start and duration are each rounded to a frame, so together they may overshoot by one.
            if (wanted > count + 1) {
                throw new VideoException(
                        "The trim ends at " + MessageText.number(trim.start() + duration) + " s, but " + length);
            }
            count = Math.min(count, wanted);
        }
        if (count > Math.round(MAX_SECONDS * perSecond)) {
            throw new VideoException("The clip is " + MessageText.number(count / perSecond)
                    + " s long, and the limit is " + MAX_SECONDS + " s. Give it a shorter duration.");
        }
        return new FrameRange(Math.toIntExact(first), (int) count);
    }

    /** Whether this frame, counted from the first, is one of so many that are spread evenly over the range. */
    boolean isSample(int frame, int samples) {
        return ((long) frame * samples + count / 2) % count + samples >= count;
    }
}
