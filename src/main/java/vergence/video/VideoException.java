package vergence.video;

/** Footage or settings that cannot be used. The message names the cause and is fit to show to a researcher. */
public class VideoException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public VideoException(String message) {
        super(message);
    }
}
