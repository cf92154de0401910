package vergence.video.frames;

/** What the two eyes see at one moment. */
public record PicturePair(Picture left, Picture right) {}
