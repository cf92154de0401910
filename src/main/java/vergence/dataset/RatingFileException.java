package vergence.dataset;

/** A file that cannot be read as it stands. The message is for the user: it names the file, the place and the cause. */
public final class RatingFileException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RatingFileException(String message) {
        super(message);
    }

    /** The same complaint, about a named file. */
    RatingFileException in(String file) {
        return new RatingFileException(file + ": " + getMessage());
    }
}
